package planar.procedures.call;

import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import planar.catalog.Catalog;
import planar.runtime.MemoryBudget;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/**
 * What all calls in a JVM share. Settings are system properties, because Neo4j refuses to start with a key in its
 * configuration that it does not know, and shows that configuration only to unrestricted procedures.
 */
public record Plugin(MemoryBudget workBudget, MemoryBudget catalogBudget, Catalog catalog, Set<ProcedureCall> running) {
    public static final int CORES = Runtime.getRuntime().availableProcessors();

    private static final Pattern SIZE = Pattern.compile("(\\d{1,18}(?:\\.\\d{1,6})?) ?(%|[kmgt]?)(?:i?b)?");

    private static volatile @Nullable Plugin instance;

    /**
     * Returns the instance, creating it on first use, so that a bad setting fails each call with a clear error instead
     * of failing class loading.
     */
    public static Plugin get() {
        Plugin plugin = instance;
        return plugin != null ? plugin : create();
    }

    private static synchronized Plugin create() {
        if (instance == null) {
            MemoryBudget work = new MemoryBudget(
                    "the working memory for calls (set by -Dplanar.memory.work)", setting("planar.memory.work", "40%"));
            MemoryBudget catalog = new MemoryBudget(
                    "the graph catalog (set by -Dplanar.memory.catalog)", setting("planar.memory.catalog", "25%"));
            instance = new Plugin(
                    work, catalog, new Catalog(catalog, () -> get().reclaim()), ConcurrentHashMap.newKeySet());
        }
        return instance;
    }

    /**
     * Ends the calls whose transactions were terminated between two rows, since Neo4j may never resume or close them.
     */
    public void reclaim() {
        running.forEach(ProcedureCall::abandonIfTerminated);
    }

    private static long setting(String name, String otherwise) {
        return bytes(
                name, System.getProperty(name, otherwise), Runtime.getRuntime().maxMemory());
    }

    static long bytes(String setting, String value, long heap) {
        Matcher size = SIZE.matcher(value.strip().toLowerCase(Locale.ROOT));
        if (size.matches()) {
            String unit = size.group(2);
            double scale = unit.equals("%") ? heap / 100.0 : unit.isEmpty() ? 1 : 1L << 10 * " kmgt".indexOf(unit);
            double bytes = Double.parseDouble(size.group(1)) * scale;
            if (bytes <= heap) {
                return (long) bytes;
            }
        }
        throw new PlanarException("-D%s takes a part of the %s heap, such as 512m, 2g or 25%%, not %s"
                .formatted(setting, MemoryBudget.format(heap), Spelling.quote(value)));
    }
}
