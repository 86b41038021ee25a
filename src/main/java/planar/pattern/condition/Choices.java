package planar.pattern.condition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import planar.pattern.condition.Evaluator.Scope;
import planar.pattern.condition.Evaluator.Value;

/**
 * Finds the ways to choose a relationship for each of some links so that some terms hold, once the nodes are placed. It
 * backtracks over the links in order, tests a term at its last link, and tries stored relationships first.
 *
 * <p>Whether the later links can be chosen depends only on the <em>frontier</em>: the earlier links that later terms
 * name. Where that is at most two links, dead ends are remembered, so a chain of comparisons over many parallel
 * relationships takes polynomial time.
 */
public final class Choices {
    /** Bounds a cursor's memory to a few megabytes. */
    private static final int MAX_DEAD_ENDS = 1 << 16;

    private final Link[] links;
    private final Evaluation evaluation;
    private final Facts facts;
    /** By the number of links that must be chosen first. */
    private final Value[][] due;
    /** By link; three of its links stand for a larger one. */
    private final int[][] frontiers;

    public Choices(List<Link> links, Collection<Expression> terms, Evaluation evaluation) {
        this.links = links.toArray(Link[]::new);
        this.evaluation = evaluation;
        facts = evaluation.facts;
        Evaluator evaluator = new Evaluator(facts, evaluation.job::check);
        Map<Integer, List<Value>> byLink = new HashMap<>();
        int[] lastUse = new int[links.size()];
        for (Expression term : terms) {
            evaluation.job.check();
            int[] named = term.named(Op.LINK);
            int last = named.length == 0 ? -1 : named[named.length - 1];
            byLink.computeIfAbsent(last + 1, key -> new ArrayList<>()).add(evaluator.compile(term));
            Arrays.stream(named).forEach(link -> lastUse[link] = Math.max(lastUse[link], last));
        }
        due = new Value[links.size() + 1][];
        Arrays.setAll(due, chosen -> byLink.getOrDefault(chosen, List.of()).toArray(Value[]::new));
        frontiers = new int[links.size()][];
        Queue<Integer> open = new PriorityQueue<>(Comparator.comparingInt(link -> lastUse[link]));
        for (int link = 0; link < frontiers.length; open.add(link++)) {
            while (!open.isEmpty() && lastUse[open.element()] < link) {
                open.remove();
            }
            frontiers[link] = open.stream().limit(3).mapToInt(Integer::intValue).toArray();
        }
    }

    /** Whether there is a choice. Any thread may ask. */
    public boolean exist(int... nodes) {
        if (links.length > 1) {
            return new Cursor().start(nodes).next();
        }
        Scope scope = new Scope(nodes, links.length);
        boolean nodesPass = pass(0, scope);
        if (!nodesPass || links.length == 0) {
            return nodesPass;
        }
        int from = nodes[links[0].from()];
        int to = nodes[links[0].to()];
        return anyRow(from, to, scope) || (!links[0].directed() && anyRow(to, from, scope));
    }

    private boolean anyRow(int from, int to, Scope scope) {
        int row = facts.firstRow(from, to);
        for (int end = facts.endRow(from, to, row); row < end; row++) {
            scope.rows[0] = row;
            if (pass(1, scope)) {
                return true;
            }
        }
        return false;
    }

    private boolean pass(int chosen, Scope scope) {
        for (Value term : due[chosen]) {
            if (!evaluation.passes(term.in(scope))) {
                return false;
            }
        }
        return true;
    }

    public Cursor cursor() {
        return new Cursor();
    }

    /** Goes through the choices for one placement after another. For one thread. */
    public final class Cursor {
        private final Scope scope = new Scope(new int[0], links.length);
        /** By link: the first row and the number of rows in each direction. */
        private final int[] ranges = new int[4 * links.length];
        /** By link: its candidates tried so far, counting each once as a stored one and once as not. */
        private final int[] tried = new int[links.length];
        /** By link: how many choices had been found when it was reached. */
        private final long[] foundBefore = new long[links.length];

        private final Set<DeadEnd> deadEnds = new HashSet<>();
        /** Without a link that has several candidates, no place is reached twice. */
        private boolean branches;

        private int link;
        private long found;
        private long steps;

        public Cursor start(int[] nodes) {
            scope.nodes = nodes;
            deadEnds.clear();
            branches = false;
            found = 0;
            link = pass(0, scope) ? 0 : -1;
            if (link == 0 && links.length > 0) {
                enter();
            }
            return this;
        }

        /** Moves to the next choice, or returns false. */
        public boolean next() {
            if (links.length == 0) {
                return link-- == 0;
            }
            while (link >= 0) {
                evaluation.job.check(++steps);
                if (!advance()) {
                    leave();
                } else if (pass(link + 1, scope)) {
                    if (link + 1 == links.length) {
                        found++;
                        return true;
                    }
                    link++;
                    enter();
                }
            }
            return false;
        }

        private void enter() {
            int from = scope.nodes[links[link].from()];
            int to = scope.nodes[links[link].to()];
            int at = 4 * link;
            ranges[at] = facts.firstRow(from, to);
            ranges[at + 1] = facts.endRow(from, to, ranges[at]) - ranges[at];
            boolean bothWays = !links[link].directed() && from != to;
            ranges[at + 2] = bothWays ? facts.firstRow(to, from) : 0;
            ranges[at + 3] = bothWays ? facts.endRow(to, from, ranges[at + 2]) - ranges[at + 2] : 0;
            tried[link] = branches && deadEnds.contains(place()) ? Integer.MAX_VALUE : 0;
            foundBefore[link] = found;
            branches |= ranges[at + 1] + ranges[at + 3] > 1;
        }

        private boolean advance() {
            int at = 4 * link;
            int count = ranges[at + 1] + ranges[at + 3];
            while (tried[link] < 2L * count) {
                boolean stored = tried[link] < count;
                int index = tried[link]++ - (stored ? 0 : count);
                int row = index < ranges[at + 1] ? ranges[at] + index : ranges[at + 2] + index - ranges[at + 1];
                if (facts.isStored(row) == stored) {
                    scope.rows[link] = row;
                    return true;
                }
            }
            return false;
        }

        private void leave() {
            DeadEnd place = branches && found == foundBefore[link] && deadEnds.size() < MAX_DEAD_ENDS ? place() : null;
            if (place != null) {
                deadEnds.add(place);
            }
            link--;
        }

        private @Nullable DeadEnd place() {
            int[] frontier = frontiers[link];
            return frontier.length > 2
                    ? null
                    : new DeadEnd(
                            link,
                            frontier.length > 0 ? scope.rows[frontier[0]] : 0,
                            frontier.length > 1 ? scope.rows[frontier[1]] : 0);
        }

        /** The row of each link. The array is used again. */
        public int[] rows() {
            return scope.rows;
        }

        /** Throws if a term fails on this choice. */
        public void requireSound() {
            for (int i = 0; evaluation.failure() != null && i < due.length; i++) {
                for (Value term : due[i]) {
                    if (Truths.of(term.in(scope)) instanceof Failure failure) {
                        throw failure.toException();
                    }
                }
            }
        }
    }

    private record DeadEnd(int link, int firstRow, int secondRow) {}
}
