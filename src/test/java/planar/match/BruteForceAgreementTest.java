package planar.match;

import static org.assertj.core.api.Assertions.assertThat;
import static planar.match.Trial.Trait.DISCONNECTED;
import static planar.match.Trial.Trait.SEPARATING;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import planar.match.core.Measure;
import planar.match.core.Tuning;

/** Every way to solve a query gives brute force's answer. {@code -Dplanar.trials=20} runs twenty times the seeds. */
class BruteForceAgreementTest {
    private static final Strategy SEARCH = Strategy.DEFAULT.with(Strategy.Engine.SEARCH);
    private static final Strategy DP = Strategy.DEFAULT.with(Strategy.Engine.DP);
    private static final Strategy SHORTCUT =
            new Strategy(Strategy.Engine.DP, Strategy.Cover.EXACT, 1e-9, Strategy.Schedule.SHORTCUT, 0);

    private static Strategy sampled(Trial trial) {
        return new Strategy(
                Strategy.Engine.values()[trial.random.nextInt(3)],
                Strategy.Cover.SAMPLED,
                1e-6,
                Strategy.Schedule.TREE,
                0);
    }

    @Test
    void searchNeverUsesTheDp() {
        Stats total = Trial.many(500, 150, 7).map(trial -> trial.check(SEARCH)).reduce(Stats.NONE, Stats::plus);
        assertThat(total.get(Measure.PIECES_SOLVED_BY_DP) + total.get(Measure.STATES))
                .isZero();
        assertThat(total.get(Measure.CLUSTERS)).isGreaterThan(2000);
    }

    @Test
    void dpNeverSearches() {
        Stats total = Trial.many(400, 150, 7).map(trial -> trial.check(DP)).reduce(Stats.NONE, Stats::plus);
        assertThat(total.get(Measure.PIECES_SEARCHED) + total.get(Measure.SEARCH_STEPS))
                .isZero();
        assertThat(total.get(Measure.PIECES_SOLVED_BY_DP)).isGreaterThan(800);
    }

    @Test
    void autoHandsOverInMidStream() {
        long handedOver = Trial.many(400, 150, 6)
                .filter(trial -> trial.check(Strategy.DEFAULT).get(Measure.PIECES_SOLVED_BY_DP) > 0 && trial.occurs())
                .count();
        assertThat(handedOver).isGreaterThan(60);
    }

    @Test
    void autoSearchesWindowsThatAreTooWide() {
        Tuning narrow = Tuning.DEFAULT
                .withShiftPerRadius(1)
                .withPieceSize(20)
                .withSliceSize(4)
                .withQuantum(10)
                .withDpPrice(0)
                .withNarrowWidth(-1)
                .withMaxWidth(2)
                .withListedRows(10);
        Stats total = Trial.many(150, 100, 5)
                .map(trial -> trial.check(Strategy.DEFAULT, narrow))
                .reduce(Stats.NONE, Stats::plus);
        assertThat(total.get(Measure.MAX_WIDTH)).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eitherSearchMayWinTheRaceOfALargePattern(boolean separating) {
        assertThat(Trial.many(250, 60, 8, SEPARATING.onlyIf(separating))
                        .filter(trial -> trial.check(
                                        Strategy.DEFAULT,
                                        trial.tuning.withLargePattern(2).withDpPrice(0))
                                .plan()
                                .contains("Domains"))
                        .filter(Trial::occurs))
                .hasSizeGreaterThan(20);
    }

    @Test
    void dpTakesItsLargestPatterns() {
        assertThat(Trial.many(300, 16, 12)
                        .filter(trial -> trial.query.pattern().size() > 8)
                        .peek(trial -> trial.check(DP))
                        .filter(Trial::occurs))
                .hasSizeGreaterThan(3);
    }

    @ParameterizedTest
    @EnumSource(Strategy.Engine.class)
    void separatingPatterns(Strategy.Engine engine) {
        assertThat(Trial.many(300, 60, 5, Set.of(SEPARATING))
                        .peek(trial -> trial.check(Strategy.DEFAULT.with(engine)))
                        .filter(Trial::occurs))
                .hasSizeGreaterThan(60);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void disconnectedPatterns(boolean separating) {
        assertThat(Trial.many(200, 22, 5, separating ? Set.of(DISCONNECTED, SEPARATING) : Set.of(DISCONNECTED))
                        .peek(trial ->
                                trial.check(Strategy.DEFAULT.with(Strategy.Engine.values()[trial.random.nextInt(3)])))
                        .filter(Trial::occurs))
                .hasSizeGreaterThan(40);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void shortcutSchedule(boolean separating) {
        assertThat(Trial.many(120, 50, 5, SEPARATING.onlyIf(separating))
                        .peek(trial -> trial.check(SHORTCUT))
                        .filter(Trial::occurs))
                .hasSizeGreaterThan(20);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void sampledCover(boolean separating) {
        assertThat(Trial.many(50, 60, 4, SEPARATING.onlyIf(separating)).map(trial -> trial.check(sampled(trial))))
                .isNotEmpty()
                .allMatch(stats -> !stats.exact() && stats.get(Measure.ROUNDS) >= 21);
    }

    @Test
    void colorCoding() {
        assertThat(Trial.many(20, 10, 3, Set.of(DISCONNECTED))
                        .peek(trial -> trial.check(sampled(trial)))
                        .filter(Trial::occurs))
                .hasSizeGreaterThan(8);
    }
}
