package planar.procedures.call;

import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.procs.ProcedureCallContext;
import org.neo4j.internal.kernel.api.security.SecurityContext;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.TerminationGuard;
import org.neo4j.procedure.memory.ProcedureMemory;
import planar.catalog.Owner;
import planar.catalog.commits.Session;

/** What Neo4j tells a procedure about its caller. All of it is injected without the {@code unrestricted} setting. */
public abstract class Caller {
    @Context
    public Transaction transaction;

    @Context
    public GraphDatabaseService database;

    @Context
    public SecurityContext security;

    @Context
    public TerminationGuard guard;

    @Context
    public ProcedureMemory memory;

    @Context
    public ProcedureCallContext callContext;

    protected Caller() {}

    public String user() {
        return security.subject().executingUser();
    }

    public Owner owner() {
        return Owner.of(user(), database.databaseName(), new Session(transaction));
    }

    /** Tests whether the query yields a column. Other columns need not be filled. */
    public boolean yields(String column) {
        return !callContext.isCalledFromCypher() || callContext.outputFields().anyMatch(column::equals);
    }
}
