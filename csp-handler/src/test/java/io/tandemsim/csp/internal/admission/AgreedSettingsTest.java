package io.tandemsim.csp.internal.admission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.csp.Onlooker;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AgreedSettingsTest {
    private static final String SCENARIO = """
            name: pair
            time: {unit: minute, end: 100, warmup: 10, resolution: 0.5, start: 2026-03-02 08:00}
            seed: 3
            entities: {Part: {size: int, mass: double}}
            resources: {crew: 2}
            signals: [stop]
            data: {stock: {east: 1, west: 2}}
            conveyors: {belt: {length: 9, speed: 1, spacing: 1}}
            federates: {A: {model: a.yaml}, B: {model: b.yaml}, C: {model: c.yaml}}
            links:
              - {from: A, to: C, entity: Part, entry: in, travel: {normal: {mean: 5, sd: 1, min: 1}}}
            """;

    private final List<String> log = new ArrayList<>();
    private final AdmissionPolicy rti = new AdmissionPolicy(
            scenario(SCENARIO), new AdmissionPolicy.Options(Optional.empty(), false, false), log::add, Onlooker.NONE);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            08:00 | 09:00 | time.start: B has 2026-03-02 09:00, but the RTI has 2026-03-02 08:00
            08:00 | 08:00+01:00 | time.start: B has 2026-03-02 08:00+01:00
            , start: 2026-03-02 08:00 | '' | time.start: B has none
            minute | hour | time.unit
            warmup: 10 | warmup: 20 | time.warmup
            0.5 | 0.25 | time.resolution
            seed: 3 | seed: 4 | seed
            size: int, mass: double | mass: double, size: int | entity Part
            size: int | size: optional int | entity Part
            crew: 2 | crew: 3 | resource crew
            west: 2 | west: 3 | data stock
            spacing: 1 | spacing: 1, accumulating: true | conveyor belt
            A: {model: a.yaml}, B: {model: b.yaml} | B: {model: b.yaml}, A: {model: a.yaml} | the list of federates
            min: 1 | min: 2 | link A -> C
            entry: in | entry: in, priority: 1 | link A -> C
            """)
    void whateverWouldChangeTheResultIsRefused(String ours, String theirs, String difference) {
        assertThatThrownBy(() -> rti.admit("B", request(SCENARIO.replace(ours, theirs))))
                .hasMessageContaining("\n  " + difference);
    }

    @Test
    void theSameStartMayBeWrittenInAnotherWay() {
        for (String name : List.of("A", "B", "C")) {
            rti.admit(name, request(SCENARIO.replace("2026-03-02 08:00", "2 March 2026 8am")));
        }

        assertThat(log).isEmpty();
        assertThat(AgreedSettings.warningIn(rti.terms("A").orElseThrow())).isEmpty();
    }

    @Test
    void aFederateOfTheFirstReleaseIsAdmittedAndEveryoneIsWarned() {
        Map<String, String> old = request(SCENARIO);
        old.keySet().removeIf(key -> key.startsWith("also "));

        rti.admit("A", request(SCENARIO));
        rti.admit("B", old);
        rti.admit("C", request(SCENARIO));

        assertThat(log).singleElement().asString().contains("time.start cannot be compared with that of B,");
        assertThat(AgreedSettings.warningIn(rti.terms("A").orElseThrow())).contains(log.get(0));
    }

    /** That release refuses any key of the view that it does not have itself. */
    @Test
    void anRtiOfTheFirstReleaseSeesNoNewKeyInTheViewAndItsReplyBringsAWarning() {
        assertThat(request(SCENARIO).keySet()).noneMatch(key -> key.startsWith("view ") && key.contains("start"));
        assertThat(AgreedSettings.warningIn(Map.of("sync", "NER")).orElseThrow())
                .contains("the RTI or any partner");
    }

    private static Map<String, String> request(String text) {
        Map<String, String> entries = AgreedSettings.of(scenario(text));
        entries.put("lookahead 0", "2");
        return entries;
    }

    private static Scenario scenario(String text) {
        return Scenario.of(Node.parse("s.yaml", text));
    }
}
