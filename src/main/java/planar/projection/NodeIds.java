package planar.projection;

/** The store ids of some nodes, as a set that can also be gone through. */
public interface NodeIds {
    int size();

    long id(int index);

    boolean contains(long id);
}
