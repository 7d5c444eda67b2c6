package io.tandemsim.csp.internal.adapter.simul8;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Rounds;
import io.tandemsim.csp.Trace;
import io.tandemsim.csp.internal.adapter.simul8.FakeSimul8.Quirk;
import io.tandemsim.ets.Entity;
import io.tandemsim.ets.EntityId;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.rti.LogicalTime;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs of one Simul8 federate, with its calendar, warm-up, random numbers and dialogs. */
@Timeout(60)
class Simul8RunTest {
    private static final String SCENARIO = """
            time: {%s}
            entities: {Part: {%s}}
            federates:
              Store: {external: {}}
              S: {simul8: {model: m.s8, exits: {Parts: {entity: Part, to: Store}, Pulses: {entity: Part}}, %s}}
            links:
              - {from: Store, to: S, entity: Part, entry: in, travel: 1}
              - {from: S, to: Store, entity: Part, entry: back, travel: 1}
            """;
    private static final String FORTNIGHT = "unit: minute, end: 20160, resolution: 1";
    private static final String HOUR = "unit: minute, end: 60, resolution: 0.25";
    private static final String OFFICE = "clock: {hours: 8, days: 5}";

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();
    private final List<Long> departures = new ArrayList<>();
    private FakeSimul8 simul8 = new FakeSimul8();

    /**
     * A job takes 60, and time 0 is 09:00 on Monday. The parts come on Monday at 09:10, at 16:30 and twice at night; on Wednesday at
     * 16:00, to be done as the day ends; on Thursday as it opens; and on Saturday.
     */
    @ParameterizedTest
    @CsvSource({"1, true", "97, true", "20160, true", "97, false", "20160, false"})
    void aModelWaitsWhileItIsClosedHoweverTimeIsCut(long window, boolean nextEvent) throws IOException {
        office(60);

        run(
                scenario(FORTNIGHT, "", OFFICE + ", next_event: " + nextEvent),
                window,
                10,
                450,
                480,
                1000,
                3300,
                4320,
                7500);

        assertThat(departures).containsExactly(70L, 1470L, 1530L, 1590L, 4320L, 4380L, 10140L);
    }

    @Test
    void aModelThatOpensAfterTheStartHoldsWhatComesEarly() throws IOException {
        office(60);

        run(scenario(FORTNIGHT + ", start: 2026-03-02 00:00", "", OFFICE), 97, 10, 540);

        assertThat(departures).containsExactly(600L, 660L);
    }

    @Test
    void whereTheScenarioCountsOnlyRunningHoursNothingWaits() throws IOException {
        office(60);

        run(scenario(FORTNIGHT, "", "clock: {hours: 8, days: 5, closed: skip}"), 97, 450, 1000);

        assertThat(departures).containsExactly(510L, 1060L);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            visible: false | runs 8 hours a day and 5 days a week, but the scenario takes it to run 24 hours a day and 7
            clock: {hours: 8} | set 'clock: {hours: 8, days: 5}'
            unit: hour, clock: {hours: 8, days: 5} | Set 'unit: minute'
            """)
    void aModelWhoseClockIsNotAsTheScenarioSaysIsRefused(String settings, String message) {
        office(60);

        assertThatThrownBy(() -> run(scenario(FORTNIGHT, "", settings), 97)).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"479 | visible: false", "20160 | clock: {compare: false}"})
    void hoursAreNotComparedWithinOneDayOrIfTheUserSaysSo(int end, String settings) throws IOException {
        office(60);

        run(scenario("unit: minute, resolution: 1, end: " + end, "", settings), 97, 10);

        assertThat(departures).containsExactly(70L);
    }

    @Test
    void aClockThatCannotBeComparedGetsANote() throws IOException {
        simul8 = new FakeSimul8(Quirk.NO_CLOCK_SETTINGS);

        assertThat(run(scenario(HOUR, "", ""), 97).notes().get("clock"))
                .contains("assumed that the model runs 24 hours a day and 7 days a week");
    }

    /** The jobs are done at 70, and then on Tuesday at 09:30 and 10:30. */
    @ParameterizedTest
    @CsvSource({"70, 3", "71, 2", "1000, 2", "1471, 1"})
    void theWarmupReachesSimul8sResults(int warmup, double jobs) throws IOException {
        office(60);

        Results results = run(scenario(FORTNIGHT + ", warmup: " + warmup, "", OFFICE), 97, 10, 450, 480);

        assertThat(results.blocks().get(0).figures()).containsEntry("Server  Jobs done", jobs);
        assertThat(results.notes()).isEmpty();
    }

    @Test
    void aWarmupThatDiffersFromTheScenariosGetsANote() throws IOException {
        simul8.settings.put("WarmUpTime", 20f);
        assertThat(run(scenario(HOUR, "", ""), 97).notes().get("warmup")).contains("own warm-up, up to time 20.");

        simul8 = new FakeSimul8(Quirk.NO_WARMUP);
        assertThat(run(scenario(HOUR + ", warmup: 10", "", ""), 97).notes().get("warmup"))
                .contains("cover the whole run");
    }

    /** The job ends a hair after tick 5, though as a float its time is that tick's. */
    @ParameterizedTest
    @ValueSource(longs = {1, 240})
    void aClockThatIsFinerThanItsFloatsStopsNothing(long window) throws IOException {
        simul8 = new FakeSimul8(Quirk.EXACT_CLOCK);
        simul8.service = 0.25 + 1e-9;

        run(scenario(HOUR, "", ""), window, 4);

        assertThat(departures).containsExactly(6L);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void workOfNoTimeEndsAtOnce(boolean nextEvent) throws IOException {
        simul8.service = 0;

        run(scenario(HOUR, "", "next_event: " + nextEvent), 97, 4);

        assertThat(departures).containsExactly(4L);
    }

    /** The slices double in length, and the fifth takes 1.4 s. */
    @Test
    void aSlowModelWhoseClockMovesIsNotTakenForHung() throws IOException {
        simul8 = new FakeSimul8(Quirk.SLOW, Quirk.SYNCHRONOUS);
        simul8.interval = 1e9;
        Scenario scenario = scenario("end: 96000, resolution: 1", "", "timeout: 1s, next_event: false");
        Csp csp = Simul8Package.of(scenario, scenario.federates().get("S"), simul8::start);
        try {
            csp.open(Trace.NONE);
            // Slices double until they are 1,500 units long, and a unit takes a millisecond.
            while (warnings.isEmpty() && csp.nextEventTime().ticks() < 6000) {
                csp.advance(LogicalTime.endOf(6000));
            }
        } finally {
            csp.close();
        }

        assertThat(warnings).anyMatch(line -> line.matches(".*S is still computing after 1 s, at time \\d+\\..*"));
    }

    @Test
    void eachReplicationTakesTheNextRandomNumberSet() throws IOException {
        for (int replication = 1; replication <= 3; replication++) {
            run(scenario(HOUR, "", "stream: 29999").replication(replication), 240);
        }
        assertThat(simul8.sets).containsExactly(29_999, 30_000, 1);

        simul8 = new FakeSimul8();
        Scenario seeded = scenario(HOUR, "", "");
        run(seeded, 240);
        run(seeded.replication(2), 240);
        assertThat(simul8.sets.get(1)).isEqualTo(simul8.sets.get(0) % 30_000 + 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            DIALOG | accept | 1 | ok
            QUESTION | accept | 6 | yes
            QUESTION | [ok, no] | 7 | no
            ERROR_DIALOG | [ignore] | 5 | ignore
            """)
    void aDialogIsAnsweredWithAButtonThatItHas(Quirk quirk, String dialogs, int answer, String button)
            throws IOException {
        simul8 = new FakeSimul8(quirk, Quirk.ASKS_TO_SAVE);

        Results results = run(scenario(HOUR, "", "dialogs: " + dialogs), 240);

        // The second answer declines to save the model.
        assertThat(simul8.answers).containsExactly(answer, 7);
        assertThat(results.notes().get("dialogs")).endsWith("to which Tandem answered " + button + ".");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            DIALOG | stop | 2 | To answer ok and go on
            QUESTION | stop | 7 | To answer yes and go on
            ERROR_DIALOG | accept | 3 | Its buttons are [abort, retry, ignore]
            """)
    void anyOtherDialogIsDeclinedAndStopsTheRun(Quirk quirk, String dialogs, int answer, String message) {
        simul8 = new FakeSimul8(quirk);

        assertThatThrownBy(() -> run(scenario(HOUR, "", "dialogs: " + dialogs), 240))
                .hasMessageContaining(message);
        assertThat(simul8.answers).containsExactly(answer);
    }

    @ParameterizedTest
    @ValueSource(strings = {"quantity", "Due", "PRIORITY", "length", "work type", "ID Number", "time in model"})
    void anAttributeTakesASpecialLabelOnlyIfTheScenarioSaysSo(String name) throws IOException {
        assertThatThrownBy(() -> run(scenario(HOUR, name + ": int", ""), 240))
                .isInstanceOf(ScenarioException.class)
                .hasMessageContainingAll("has a meaning of its own in Simul8", "labels: {" + name + ": lbl_");
    }

    /** The server takes 0.75 for each unit of Quantity, and the part has 4. */
    @ParameterizedTest
    @CsvSource({"lbl_quantity, 7", "Quantity, 16"})
    void aLabelThatIsNamedIsUsed(String label, long leaves) throws IOException {
        run(scenario(HOUR, "quantity: int", "labels: {quantity: " + label + "}"), 240, 4);

        assertThat(departures).containsExactly(leaves);
    }

    private void office(double service) {
        simul8.settings.put("ClockDayDuration", 480);
        simul8.settings.put("ClockDaysPerWeek", 5);
        simul8.service = service;
        simul8.interval = 500;
    }

    private Scenario scenario(String time, String attributes, String settings) throws IOException {
        Files.writeString(folder.resolve("m.s8"), "");
        Path file = Files.writeString(folder.resolve("s.yaml"), SCENARIO.formatted(time, attributes, settings));
        return Scenario.of(Node.read(file, warnings::add));
    }

    /** Runs to the end in windows of so many ticks, with a part arriving at each of the given ticks. */
    private Results run(Scenario scenario, long window, long... arrivals) {
        Csp csp = Simul8Package.of(scenario, scenario.federates().get("S"), simul8::start);
        Link link = scenario.links().get(0);
        List<Object> values = link.entity().attributes().isEmpty() ? List.of() : List.of(4);
        long end = scenario.time().end();
        try {
            csp.open(Trace.NONE);
            LongStream.of(arrivals)
                    .forEach(tick -> csp.input(new Arrival(
                            link,
                            new Entity(link.entity(), new EntityId(0, tick), 0, values),
                            Rounds.arrival(LogicalTime.ZERO, tick),
                            tick)));
            for (long tick = 0; tick < end + window; tick += window) {
                LogicalTime horizon = LogicalTime.endOf(Math.min(tick, end));
                while (!csp.nextEventTime().isAfter(horizon)) {
                    csp.advance(horizon);
                }
            }
            csp.output().forEach(departure -> departures.add(departure.time().ticks()));
            return csp.results(end);
        } finally {
            csp.close();
        }
    }
}
