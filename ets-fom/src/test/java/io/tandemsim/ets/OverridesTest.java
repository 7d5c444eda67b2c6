package io.tandemsim.ets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverridesTest {
    private static final String SCENARIO =
            "{federates: {Mill: {model: {saw: {time: 4}}}, Py: {process: {settings: {rate: 2}}}}, data: {stock: 1}, signals: [stop]}";

    private final List<String> warnings = new ArrayList<>();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            federates.Mill.model.saw.time.exponential.mean=4 | time: 4 | time: {exponential: {mean: 4}}
            federates.Mill.model.saw.attributes.grade=2 | time: 4 | time: 4, attributes: {grade: 2}
            federates.Mill.model.saw2={type: sink} | {time: 4} | {time: 4}, saw2: {type: sink}
            +federates.Mill.model.saw2.type=sink | {time: 4} | {time: 4}, saw2: {type: sink}
            federates.Py.process.environment.LANG=C | {rate: 2} | {rate: 2}, environment: {LANG: C}
            federates.Py.process.settings.rate.night.mean=1 | rate: 2 | rate: {night: {mean: 1}}
            +federates.Py.process.settings.rates.day=1 | rate: 2 | rate: 2, rates: {day: 1}
            resources.crew=1 | [stop] | [stop], resources: {crew: 1}
            +data.stock2=5 | stock: 1 | stock: 1, stock2: 5
            data.stock.east=5 | stock: 1 | stock: {east: 5}
            signals.1=go | [stop] | [stop, go]
            links[0]={travel: 5} | [stop] | [stop], links: [{travel: 5}]
            +links.0.travel=5 | [stop] | [stop], links: [{travel: 5}]
            """)
    void anOverrideIsTheSameEditToTheFile(String setting, String before, String after) {
        assertThat(written(set(setting))).isEqualTo(SCENARIO.replace(before, after));
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            federates.Mil.model.saw.time=3 | unknown key 'Mil'. Did you mean 'Mill'?
            federates.Mill.model.sae.time=3 | Did you mean 'saw'? To add 'sae' beside it, start the path with +
            data.stok=3 | Did you mean 'stock'?
            signals.2=go | this is a list of 1, counted from 0, so it has no '2'
            time..end=5 | a dot with no key before it
            +=5 | write PATH=VALUE
            """)
    void aSlipIsRefused(String setting, String message) {
        assertThatThrownBy(() -> set(setting))
                .isInstanceOf(ScenarioException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aNewNameAmongOthersIsAddedWithAWarning() {
        assertThat(written(set("data.backlog=3"))).contains("{stock: 1, backlog: 3}");
        assertThat(warnings).singleElement().asString().contains("'backlog' is not in the scenario, so it is added");
    }

    @Test
    void aNewSettingOfAPackageGetsAWarningOnlyIfItLooksLikeASlip() {
        assertThat(written(set("federates.Py.process.settings.shifts=3"))).contains("{rate: 2, shifts: 3}");
        assertThat(written(set("federates.Py.process.settings.rtae=3"))).contains("{rate: 2, rtae: 3}");
        assertThat(warnings).singleElement().asString().contains("'rtae' is not in", "Did you mean 'rate'?");
    }

    @Test
    void aPathIsNoDeeperThanAFileMayBe() {
        assertThatThrownBy(() -> set("a.".repeat(20_000) + "a=1")).hasMessageEndingWith("deeper than 100 levels");
    }

    private Node set(String setting) {
        return Node.parse("s.yaml", SCENARIO, warnings::add).set(setting);
    }

    private static String written(Node node) {
        if (node.isScalar()) {
            return node.text();
        }
        return node.isList()
                ? node.list().stream().map(OverridesTest::written).collect(Collectors.joining(", ", "[", "]"))
                : node.entries().stream()
                        .map(entry -> entry.key().text() + ": " + written(entry.value()))
                        .collect(Collectors.joining(", ", "{", "}"));
    }
}
