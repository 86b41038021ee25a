package planar.bench;

import java.io.IOException;
import java.nio.file.Path;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Prints the tables that docs/performance.md draws on, and fails if two sides disagree on an answer. */
public final class Benchmarks {
    private Benchmarks() {}

    /** The one argument names the parts to run, with commas between them. */
    public static void main(String[] arguments) throws IOException, InterruptedException, RunnerException {
        for (String part : arguments[0].split(",")) {
            switch (part) {
                case "engines" -> CoreBenchmark.engines();
                case "threads" -> CoreBenchmark.threads();
                case "first" -> CoreBenchmark.firstCount();
                case "variants" -> CoreBenchmark.variants();
                case "jgrapht" -> CoreBenchmark.jgrapht();
                case "cypher" -> CypherBenchmark.run();
                case "questions" -> CypherBenchmark.questions();
                case "growth" -> GrowthBenchmark.run();
                case "networks" -> NetworkBenchmark.run();
                case "failures" -> FailureBenchmark.run();
                case "cuts" -> CutsBenchmark.run();
                case "maps" -> MapsBenchmark.run();
                case "census" -> CensusBenchmark.run();
                case "writers" -> WriterBenchmark.run();
                case "rows" -> BackEndBenchmark.callsForEachRow();
                case "refresh" -> BackEndBenchmark.refreshes();
                case "given" -> GivenEntitiesBenchmark.run();
                case "baseline" -> BaselineBenchmark.run();
                case "typed" -> TypedBenchmark.run();
                case "scale" -> scale();
                case "kernels" ->
                    new Runner(new OptionsBuilder()
                                    .include(Kernels.class.getName())
                                    .shouldFailOnError(true)
                                    .build())
                            .run();
                default -> throw new IllegalArgumentException("No such part of the benchmark: " + part);
            }
        }
    }

    private static void scale() throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java,
                        "-Xms4g",
                        "-Xmx4g",
                        "-XX:+AlwaysPreTouch",
                        "-cp",
                        System.getProperty("java.class.path"),
                        ScaleBenchmark.class.getName())
                .inheritIO()
                .start();
        if (process.waitFor() != 0) {
            throw new IllegalStateException("The scale benchmark failed");
        }
    }
}
