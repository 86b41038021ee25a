package planar.match.steps.product;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.IntArrayList;
import org.jspecify.annotations.Nullable;
import planar.graph.ComponentIndex;
import planar.match.core.Call;
import planar.match.core.Problem;
import planar.match.core.RowChain;
import planar.match.core.Rows;
import planar.match.core.StepName;
import planar.match.separation.Separator;
import planar.match.steps.Step;
import planar.pattern.condition.KeyHashes;
import planar.runtime.Arena;

/**
 * A hash join of one component with the rest of a pattern. It gives the combinations on distinct nodes whose keys have
 * the same hash, and leaves the terms themselves to a filter. The component's occurrences are held a block at a time,
 * and the rest is listed again for each block, so memory is bounded and the first rows come early.
 */
public final class HashJoin extends Step<Rows> {
    /** The first block has this many times {@link planar.match.core.Tuning#listedRows} entries, and so on. */
    private static final int BLOCK_GROWTH = 16;

    /** The approximate limit on the ints in a block, which is 16 MiB. */
    private static final int MAX_BLOCK_CELLS = 1 << 22;

    private final JoinKeys keys;
    private final Step<Rows> rest;
    private final Step<Rows> component;
    private final @Nullable Separator separator;

    public HashJoin(Call call, JoinKeys keys, Step<Rows> rest, Step<Rows> component, @Nullable Separator separator) {
        super(call, StepName.JOIN);
        this.keys = keys;
        this.rest = rest;
        this.component = component;
        this.separator = separator;
    }

    @Override
    protected Rows execute() {
        return new JoinedRows();
    }

    @Override
    public Outline outline() {
        return outline(
                "The second part is hashed by its side of %d equality term(s), and looked up for each row of the first."
                                .formatted(keys.component().values().size())
                        + (separator == null ? "" : " Only combinations that separate are kept."),
                rest,
                component);
    }

    private final class JoinedRows implements Rows {
        private final int[] restNodes = keys.rest().nodes();
        private final int[] ownNodes = keys.component().nodes();
        private final int[] mapping = new int[restNodes.length + ownNodes.length];
        private final Arena arena = call.job.arena("the occurrences that a join holds");
        private final Problem.@Nullable MappingTest separates =
                separator == null ? null : separator.on(node -> node).tests().apply(arena);
        private final KeyHashes restKeys = hashesOf(keys.rest());
        private final KeyHashes ownKeys = hashesOf(keys.component());
        private final IntArrayList hashes = new IntArrayList();
        private final Rows held = component.run();
        private final KeyedRows block = new KeyedRows(ownNodes.length, arena);
        private long blockRows = call.tuning.listedRows();
        private Rows probes = RowChain.EMPTY;
        private int[] probe = {};
        private int partnersLeft;

        private KeyHashes hashesOf(JoinKeys.Side side) {
            return new KeyHashes(side.links(), side.values(), call.evaluation);
        }

        @Override
        public int @Nullable [] next() {
            while (partnersLeft > 0 || nextProbe()) {
                call.job.tick();
                if (partnersLeft > 0 && combines(--partnersLeft) && (separates == null || separates.test(mapping))) {
                    return mapping.clone();
                }
            }
            return null;
        }

        private boolean combines(int partner) {
            for (int i = 0; i < ownNodes.length; i++) {
                mapping[ownNodes[i]] = block.selected(partner, i);
                if (!ProductRows.isFree(call, mapping[ownNodes[i]], probe, probe.length)) {
                    return false;
                }
            }
            return true;
        }

        /** Takes the next row of the rest, with the next block if that is needed. False at the end. */
        private boolean nextProbe() {
            int[] row = probes.next();
            if (row == null) {
                probes.close();
                probes = rest.run();
                row = probes.next();
                if (row == null || !fillBlock()) {
                    close();
                    return false;
                }
            }
            probe = row;
            write(row, restNodes);
            partnersLeft = findHashes(restKeys, row) ? block.select(hashes) : block.selectAll();
            return true;
        }

        private boolean fillBlock() {
            blockRows = Math.min(BLOCK_GROWTH * blockRows, MAX_BLOCK_CELLS / (ownNodes.length + KeyedRows.OVERHEAD));
            block.clear();
            while (block.size() < blockRows) {
                int[] row = held.next();
                if (row == null) {
                    break;
                }
                call.job.tick();
                write(row, ownNodes);
                block.add(row, findHashes(ownKeys, row) ? hashes : null);
            }
            block.index();
            return block.size() > 0;
        }

        /**
         * Finds a row's hashes as {@link KeyHashes#find} does. Where partners must share a component, that is a part
         * of the key.
         */
        private boolean findHashes(KeyHashes side, int[] row) {
            boolean found = side.find(mapping, hashes);
            ComponentIndex components = call.components;
            for (int i = 0; components != null && i < hashes.size(); i++) {
                hashes.set(i, BitMixer.mix32(hashes.get(i) + BitMixer.mix32(components.componentOf(row[0]))));
            }
            return found;
        }

        private void write(int[] row, int[] nodes) {
            for (int i = 0; i < nodes.length; i++) {
                mapping[nodes[i]] = row[i];
            }
        }

        @Override
        public void close() {
            probes.close();
            probes = RowChain.EMPTY;
            held.close();
            arena.close();
        }
    }
}
