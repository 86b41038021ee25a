package planar.match.core;

/** How many rows a caller will take. */
public enum Wanted {
    ALL,
    /** The rows may end after the first, which spares the solvers from keeping track of the others. */
    ONE
}
