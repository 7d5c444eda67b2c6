package io.tandemsim.csp.internal.adapter.simul8;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.csp.Conformance;
import io.tandemsim.csp.Verdict;
import io.tandemsim.csp.internal.adapter.simul8.FakeSimul8.Quirk;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.ScenarioException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Simul8PackageTest {
    private static final String EXITS = "exits: {Parts: {entity: Part, to: Kit}, Pulses: {entity: Pulse, to: Kit}}";
    private static final String CODES = "codes: {colour: [red, blue], town: [K\u00f6ln]}";

    @TempDir
    Path folder;

    private final List<FakeSimul8> started = new ArrayList<>();

    @BeforeEach
    void saveModel() throws IOException {
        Files.createFile(folder.resolve("kit.s8"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            | visible: false
            SYNCHRONOUS | visible: false
            NO_EVENT_LIST | visible: false
            LATE_EVENT_LIST | next_event: false
            POSITIONS_FROM_ZERO | first_position: 0
            DIALOG | dialogs: accept
            EXACT_CLOCK | visible: false
            """)
    void itPassesTheConformanceKit(Quirk quirk, String setting) throws IOException {
        assertThat(conform(EXITS + ", " + CODES + ", " + setting, quirk))
                .hasSize(7)
                .allMatch(verdict -> verdict.kind() == Verdict.Kind.PASSED);
        assertThat(started).allSatisfy(simul8 -> {
            assertThat(simul8.callers).hasSize(1);
            assertThat(simul8.references).isZero();
            assertThat(simul8.quit).isTrue();
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ADDS_AT_FRONT | is not at the back of it
            POSITIONS_FROM_ZERO | Simul8 refused SelectWI of 'in'
            RELATIVE_TIME | but stopped at
            LATE_EVENT_LIST | when nothing could happen before
            NO_TIME_LABEL | in its label TandemLeft
            DIALOG | Simul8 showed a dialog: 'The lathe needs oil'
            NO_END_RUN | RunSim was not followed by the event EndRun
            FREEZES | Simul8 may have to be ended by hand
            DIES | Simul8 has ended or crashed
            STARTS_LATE | Simul8's clock reads 480.0 after a reset
            """)
    void whatWouldGiveAWrongResultOrNoneIsAnError(Quirk quirk, String message) throws IOException {
        String timeout = quirk == Quirk.FREEZES || quirk == Quirk.NO_END_RUN ? ", timeout: 300ms" : "";

        assertThat(conform(EXITS + ", " + CODES + timeout, quirk).get(0).detail())
                .startsWith("federate Package failed: ")
                .contains(message);
    }

    @Test
    void aMissingQueueOrCodeIsNamed() throws IOException {
        assertThat(conform(EXITS + ", " + CODES + ", entries: {in: {queue: Inn}}", null)
                        .get(0)
                        .detail())
                .contains("has no object 'Inn'");
        assertThat(conform(EXITS + ", " + CODES.replace(", blue", ""), null)
                        .get(0)
                        .detail())
                .contains("'blue' is not in the code table of colour");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            codes: {colour: [red]} | Part.town needs a code table
            CODES, labels: {count: mass} | the label mass would hold both
            CODES, labels: {cont: n} | Did you mean 'count'?
            CODES, exits: {in: {entity: Part}} | cannot be both an entry and an exit
            CODES, exits: {Out: {entity: Part, to: Package}} | missing link
            CODES, labels: {count: MASS} | the label mass would hold both
            CODES, stream: 0 | must be at least 1
            CODES, stream: 30001 | must be at most 30000
            CODES, dialogs: [retry] | unknown button 'retry'
            CODES, unit: fortnight | 'unit' and time.unit must each be second
            """)
    void badSettingsAreRefused(String settings, String message) {
        assertThatThrownBy(() -> conform(settings.replace("CODES", CODES), null))
                .isInstanceOf(ScenarioException.class)
                .hasMessageContaining(message);
        assertThat(started).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            |
            POSITIONS_FROM_ZERO |
            NO_EVENT_LIST |
            ADDS_AT_FRONT | An added item is current, and at the back
            RELATIVE_TIME | RunSim takes an absolute time, and goes on after EndRun
            EXCLUDES_SLICE_END | A slice includes the events at its end
            LATE_EVENT_LIST | The future event list starts with the next event
            NO_TIME_LABEL | Items in the exit have their times, and can be deleted
            LOGIC_ON_EVERY_SLICE | A sliced run equals an unsliced one
            AUTO_CHANGE | A sliced run equals an unsliced one
            NO_CLOCK_SETTINGS | The clock reports its unit, day and week
            IGNORES_SET | Another random number set gives another run
            USES_KEY | Tandem's labels do not change a run
            NO_WARMUP | A warm-up changes the results, and not the clock
            WARMUP_RESETS_CLOCK | A warm-up changes the results, and not the clock
            SILENT_DIALOGS | A dialog comes as an event, with its buttons
            ONE_INSTANCE | Two federates on one machine get a Simul8 each
            """)
    void theCheckFindsEachDeparture(Quirk quirk, String firstFailure) {
        List<Verdict> verdicts = check(quirk);

        assertThat(verdicts.stream()
                        .filter(verdict -> verdict.kind() != Verdict.Kind.PASSED)
                        .map(Verdict::trial)
                        .findFirst())
                .isEqualTo(Optional.ofNullable(firstFailure));
        assertThat(verdicts).hasSize(16);
    }

    @Test
    void theCheckNamesTheSpecialLabelsThatMatterAndSeesRandomNumbersThatChange() {
        assertThat(check(null)).extracting(Verdict::detail).contains("these special labels do: Quantity");
        assertThat(check(Quirk.AUTO_CHANGE))
                .filteredOn(verdict -> verdict.trial().equals("A random number set repeats its run"))
                .extracting(Verdict::kind)
                .containsExactly(Verdict.Kind.FAILED);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void offWindowsItSaysWhatIsNeeded() {
        assertThatThrownBy(() -> Jacob.start(null))
                .hasMessageContainingAll("needs Windows and Simul8 Professional", "tandem join");
    }

    private List<Verdict> check(Quirk quirk) {
        List<Verdict> verdicts = new ArrayList<>();
        Simul8Check.run(
                new Simul8Check.Subject(
                        folder.resolve("kit.s8"),
                        Optional.of("in"),
                        Optional.of("Parts"),
                        "any",
                        64,
                        Duration.ofSeconds(30)),
                events -> (quirk == Quirk.ONE_INSTANCE && !started.isEmpty() ? started.get(0) : fake(quirk))
                        .start(events),
                verdicts::add);
        return verdicts;
    }

    private List<Verdict> conform(String settings, Quirk quirk) throws IOException {
        Path file = Files.writeString(folder.resolve("kit.yaml"), "simul8: {model: kit.s8, " + settings + "}");
        List<Verdict> verdicts = new ArrayList<>();
        new Conformance(
                        Node.read(file, warning -> {}),
                        (scenario, federate) -> Simul8Package.of(
                                scenario, federate, events -> fake(quirk).start(events)))
                .run(verdicts::add);
        return verdicts;
    }

    private FakeSimul8 fake(Quirk quirk) {
        FakeSimul8 simul8 = quirk == null ? new FakeSimul8() : new FakeSimul8(quirk);
        started.add(simul8);
        return simul8;
    }
}
