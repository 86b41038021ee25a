package planar.bench;

import java.math.BigInteger;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import planar.cover.Clustering;
import planar.decomposition.TreeDecomposition;
import planar.match.Matcher;
import planar.match.Strategy;
import planar.match.Target;
import planar.planarity.Planarity;
import planar.runtime.Job;

/** JMH benchmarks of the stages, on one thread. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
public class Kernels {
    @Param({"streets 200", "apollonian 10000 1"})
    public String graph;

    private Target target;

    @Setup
    public void build() {
        target = Inputs.target(Inputs.graph(graph));
    }

    @Benchmark
    public Object clustering() {
        return Clustering.centers(target.graph(), 24, 1, Job.standalone(1).arena("the benchmark"));
    }

    @Benchmark
    public Object decomposition() {
        return TreeDecomposition.greedy(
                target.graph(), TreeDecomposition.MAX_WIDTH, Job.standalone(1).arena("the benchmark"));
    }

    @Benchmark
    public Object planarity() {
        return Planarity.embed(target.graph(), Job.standalone(1));
    }

    @Benchmark
    public Object searchC6() {
        return count(Strategy.Engine.SEARCH);
    }

    @Benchmark
    public Object dpC6() {
        return count(Strategy.Engine.DP);
    }

    private BigInteger count(Strategy.Engine engine) {
        return new Matcher(target, Inputs.query("C6"), Strategy.DEFAULT.with(engine), Job.standalone(1)).count();
    }
}
