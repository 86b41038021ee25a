package planar.procedures.match;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.function.Supplier;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import planar.pattern.condition.ServerFunction;

/** Looks up the pattern functions that are evaluated by Neo4j's own code. */
public final class ServerFunctions {
    private ServerFunctions() {}

    /** Returns the named function. Calls {@code zone} only if the function depends on the time zone. */
    public static ServerFunction named(String name, Supplier<ZoneId> zone) {
        return ServerFunction.NUMBERS.contains(name)
                ? new CypherNumber(name)
                : new CypherTime(name, ServerFunction.needsZone(name) ? zone.get() : ZoneOffset.UTC);
    }

    /** Returns the server's default time zone. It is a setting, which a procedure can read only by running Cypher. */
    static ZoneId defaultZone(Transaction transaction) {
        try (Result result = transaction.execute("RETURN datetime('2000-01-01T12:00') AS noon")) {
            return result.<ZonedDateTime>columnAs("noon").next().getZone();
        }
    }
}
