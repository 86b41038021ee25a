package planar.procedures.network;

import planar.procedures.call.Caller;
import planar.procedures.call.Config;

/** The key {@code sampleSize}: the most nodes in the column {@code separated}. */
final class SampleSize {
    static final String KEY = "sampleSize";
    /** Ends the description of each procedure that takes the key. */
    static final String NOTE = " `separated` is only a sample, unless sampleSize is 'all'.";

    private static final int DEFAULT = 100;

    private SampleSize() {}

    /** Zero if the query does not yield the column. */
    static int read(Config options, Caller caller) {
        int size = Integer.MAX_VALUE;
        if (!(options.get(KEY) instanceof String text)) {
            size = options.count(KEY, 0, DEFAULT);
        } else if (!text.equalsIgnoreCase("all")) {
            throw Config.wrong(KEY, "an integer of at least 0, or 'all'", text);
        }
        return caller.yields("separated") ? size : 0;
    }
}
