package planar.projection;

/** The store ids of some nodes, with a membership test and access by index. */
public interface NodeIds {
    int size();

    long id(int index);

    boolean contains(long id);
}
