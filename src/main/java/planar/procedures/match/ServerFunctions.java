package planar.procedures.match;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.function.Supplier;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import planar.pattern.condition.ServerFunction;

/** Finds the functions that a pattern leaves to the server. */
public final class ServerFunctions {
    private ServerFunctions() {}

    /** The function of that name. It asks for the zone only if its results depend on that. */
    public static ServerFunction named(String name, Supplier<ZoneId> zone) {
        return ServerFunction.NUMBERS.contains(name)
                ? new CypherNumber(name)
                : new CypherTime(name, ServerFunction.needsZone(name) ? zone.get() : ZoneOffset.UTC);
    }

    /** The server's default zone is a setting, which a procedure can learn only by asking Cypher. */
    static ZoneId defaultZone(Transaction transaction) {
        try (Result result = transaction.execute("RETURN datetime('2000-01-01T12:00') AS noon")) {
            return result.<ZonedDateTime>columnAs("noon").next().getZone();
        }
    }
}
