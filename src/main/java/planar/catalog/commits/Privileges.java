package planar.catalog.commits;

import org.neo4j.internal.kernel.api.TokenRead;
import org.neo4j.internal.kernel.api.security.AccessMode;
import org.neo4j.kernel.api.KernelTransaction;
import planar.projection.Contents;

/** Asks Enterprise Edition's role-based privileges whether a label or a property can hide data from a transaction. */
final class Privileges {
    /** The label or type that stands for all of them. */
    private static final int[] ANY_TOKEN = {-1};

    private Privileges() {}

    /** Tests whether the transaction may read everything. Returns false if this Neo4j version cannot be asked. */
    static boolean allowReadingAll(KernelTransaction transaction, Contents contents) {
        try {
            AccessMode mode = transaction.securityContext().mode();
            return mode.allowsTraverseAllLabels()
                    && mode.allowsTraverseAllRelTypes()
                    && hasNoPropertyRules(mode, contents, transaction.tokenRead());
        } catch (ReflectiveOperationException | RuntimeException | LinkageError unknown) {
            return false;
        }
    }

    /** Checks that no rule makes access to a projected property depend on another property. */
    private static boolean hasNoPropertyRules(AccessMode mode, Contents contents, TokenRead tokens)
            throws ReflectiveOperationException {
        int[] nodeKeys =
                contents.nodeProperties().stream().mapToInt(tokens::propertyKey).toArray();
        int[] relationshipKeys = contents.relationshipProperties().stream()
                .mapToInt(tokens::propertyKey)
                .toArray();
        try {
            return allows(mode, "allowsTraverseAndReadAllMatchingNodeProperties", nodeKeys)
                    && allows(mode, "allowsTraverseAndReadAllMatchingRelProperties", relationshipKeys);
        } catch (NoSuchMethodException older) {
            // Neo4j 5 has such rules only for nodes.
            return nodeKeys.length == 0 || !mode.hasPropertyReadRules(nodeKeys);
        }
    }

    private static boolean allows(AccessMode mode, String method, int[] keys) throws ReflectiveOperationException {
        return keys.length == 0
                || (Boolean) AccessMode.class
                        .getMethod(method, int[].class, int[].class)
                        .invoke(mode, ANY_TOKEN, keys);
    }
}
