package io.tandemsim.ets;

import static io.tandemsim.ets.Samples.yaml;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class ScenarioTest {
    private static final String HEAD = """
            time: {end: 10}
            entities: {Wheel: {size: int}, Frame: {}}
            federates: {BAL: {model: not-here.yaml}, WPL: {external: {}}}
            """;

    @Test
    void whatIsLeftOutHasItsDefault() {
        Scenario scenario = Scenario.of(yaml(HEAD + "links: [{from: BAL, to: WPL, entity: Wheel, entry: in}]"));
        Link link = scenario.links().get(0);

        assertThat(scenario.name()).isEqualTo("s");
        assertThat(scenario.seed()).isEqualTo(1);
        assertThat(scenario.time().end()).isEqualTo(10_000_000);
        assertThat(scenario.time().warmup()).isZero();
        assertThat(link.travel().takesNoTime()).isTrue();
        assertThat(link.priority()).isZero();
        assertThat(link.lookahead()).isEmpty();
    }

    @Test
    void aLinkGetsItsEtsClassNames() {
        Scenario scenario = Scenario.of(yaml(HEAD + "links: [{from: BAL, to: WPL, entity: Wheel, entry: in}]"));

        assertThat(Ets.classPath(scenario.links().get(0)))
                .containsExactly("transferEntity", "transferEntityToWPL", "transferWheelEntityBALtoWPL");
    }

    @Test
    void linksRankByFallingPriorityAndThenFileOrder() {
        Scenario scenario = Scenario.of(yaml(HEAD + """
                links:
                  - {from: BAL, to: WPL, entity: Wheel, entry: in, priority: -1}
                  - {from: BAL, to: WPL, entity: Frame, entry: in}
                  - {from: WPL, to: BAL, entity: Wheel, entry: in, priority: 5}
                  - {from: WPL, to: BAL, entity: Frame, entry: in}
                """));

        assertThat(scenario.links()).extracting(Link::rank).containsExactly(3, 1, 0, 2);
    }

    @Test
    void keywordsMayBeInAnyCase() {
        Scenario scenario = Scenario.of(yaml("{Time: {END: 3}, Entities: {A: {x: Int}}, FEDERATES: {F: {Model: {}}}}"));

        assertThat(scenario.time().end()).isEqualTo(3_000_000);
        assertThat(scenario.entities().get("A").attributes().get(0).type()).isEqualTo(AttributeType.INT);
    }

    @Test
    void aReplacedValueIsReadByTheSameRulesAndBlamedOnItsOption() {
        Node document = yaml(HEAD);
        Node later = document.with(List.of("time", "end"), Node.option("--end", "20", warning -> {}));
        Node wrong = document.with(List.of("seed"), Node.option("--seed", "x", warning -> {}));

        assertThat(Scenario.of(later).time().end()).isEqualTo(20_000_000);
        assertThatThrownBy(() -> Scenario.of(wrong)).hasMessage("--seed: the value must be a number, but is 'x'");
    }

    @Test
    void linksWhoseClassNamesWouldCollideAreRefused() {
        assertThatThrownBy(() -> Scenario.of(yaml("""
                        time: {end: 10}
                        entities: {A: {}, AEntityB: {}}
                        federates: {BEntityC: {model: {}}, C: {model: {}}, D: {model: {}}}
                        links:
                          - {from: BEntityC, to: D, entity: A, entry: in}
                          - {from: C, to: D, entity: AEntityB, entry: in}
                        """)))
                .hasMessageStartingWith("s.yaml:6: link C -> D (AEntityB) would get the same ETS class name");
    }
}
