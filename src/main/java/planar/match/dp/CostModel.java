package planar.match.dp;

import planar.decomposition.TreeDecomposition;
import planar.graph.Graph;
import planar.match.core.Candidates;

/**
 * A rough estimate of the DP's work in search steps, by which {@code auto} chooses a solver. It guesses each table's
 * size from the size of its bag: for each shape (see {@link StateCode}), the first pinned node may take any slot, and
 * each further one only a few, since the graph is sparse. Conditions on edges thin the states out.
 */
public final class CostModel {
    // These constants are fitted by eye, so that the estimate picks the quicker solver in the benchmark's table of
    // engines. Rerun that table after a change to either solver.
    /** Loading a bag and passing its tables on. */
    private static final double COST_PER_STEP = 150;
    /** Making one state and finding it in a table. */
    private static final double COST_PER_STATE = 25;
    /** The slots open to a pin after the first, which must be next to a forgotten node. */
    private static final double SLOTS_PER_FURTHER_PIN = 3.5;
    /** Joins make the work grow faster than the tables. */
    private static final double JOIN_EXPONENT = 1.25;

    /**
     * A separating pattern's tables hardly grow with the bag beyond this width, unless the graph is dense there.
     * Between widths 3 and 28, on six planar families and five patterns, the states for each node grew at most five
     * times.
     */
    private static final int SEPARATING_WIDTH = 3;

    /** The share of the darts that suit an arrow. A rarer kind gets no more credit, as it may fill the widest bags. */
    private static final double LEAST_SHARE = 0.5;

    private final boolean separating;

    /** The cost of a step, by the number of nodes in its bag besides the one that it forgets. */
    private final double[] costs = new double[TreeDecomposition.MAX_WIDTH + 1];

    public CostModel(StateCode code, Candidates candidates, boolean induced, boolean separating) {
        this.separating = separating;
        double[][] shares = shares(candidates);
        double[] shapesByPins = new double[code.size + 1];
        for (int shape = 1; shape <= code.all; shape++) {
            boolean sorted = code.twins == null || code.twins.union(shape, 0) == shape;
            if (sorted && (separating || (shape | code.pinned[shape]) != code.all)) {
                shapesByPins[Integer.bitCount(code.pinned[shape])] += survival(shape, code, shares) / code.group.length;
            }
        }
        for (int mates = 0; mates < costs.length; mates++) {
            double states = 1;
            double ways = 1;
            for (int pins = 0; pins <= Math.min(mates, code.size); pins++) {
                states += shapesByPins[pins] * ways;
                ways *= Math.min(mates - pins, pins == 0 ? mates : SLOTS_PER_FURTHER_PIN);
            }
            double growth = (separating ? 1 + mates * mates / 4.0 : 1) * (induced ? 1 + mates / 4.0 : 1);
            costs[mates] = COST_PER_STEP + COST_PER_STATE * Math.pow(states * growth, JOIN_EXPONENT);
        }
    }

    /** Returns, for each pattern edge, the share of the graph's darts that it is taken to fit. */
    private static double[][] shares(Candidates candidates) {
        int size = candidates.pattern.size();
        double darts = Math.max(1, candidates.graph().size());
        double[][] shares = new double[size][size];
        for (int node = 0; node < size; node++) {
            for (int other : candidates.pattern.neighbors(node)) {
                double share = candidates.arcs(node, other).size() / darts;
                shares[node][other] = Math.max(LEAST_SHARE, Math.min(1, share));
            }
        }
        return shares;
    }

    /** Returns the share of a shape's states in which every matched edge lies on an arc of its kind. */
    private static double survival(int shape, StateCode code, double[][] shares) {
        double left = 1;
        for (int nodes = shape; nodes != 0; nodes &= nodes - 1) {
            int node = Integer.numberOfTrailingZeros(nodes);
            // An edge between two forgotten nodes counts at the higher one.
            for (int others = code.neighbors[node] & ~nodes; others != 0; others &= others - 1) {
                left *= shares[node][Integer.numberOfTrailingZeros(others)];
            }
        }
        return left;
    }

    /** Returns an optimistic cost for one graph node: that of a step in a decomposition of width 2. */
    public double leastPerNode() {
        return costs[2];
    }

    public double of(TreeDecomposition tree, Graph graph) {
        double cost = 0;
        for (int step = 0; step < tree.size(); step++) {
            int mates = tree.mateCount(step);
            int counted = separating && mates > SEPARATING_WIDTH
                    ? Math.max(SEPARATING_WIDTH, laterNeighbors(tree, step, graph) - 2)
                    : mates;
            cost += counted == mates ? costs[mates] : costs[counted] * Math.pow((double) mates / counted, 2);
        }
        return cost;
    }

    private static int laterNeighbors(TreeDecomposition tree, int step, Graph graph) {
        int count = 0;
        for (int dart = graph.start(tree.node(step)); dart < graph.end(tree.node(step)); dart++) {
            count += tree.step(graph.target(dart)) > step ? 1 : 0;
        }
        return count;
    }
}
