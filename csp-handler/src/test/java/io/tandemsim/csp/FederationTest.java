package io.tandemsim.csp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;

import io.tandemsim.csp.internal.link.EtsClasses;
import io.tandemsim.csp.internal.link.LinkReceiver;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.LogicalTime;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FederationTest {
    private static final String A_TO_B = "{from: A, to: B, entity: Part, entry: in";
    private static final String B_TO_A = "{from: B, to: A, entity: Part, entry: in";

    @TempDir
    Path folder;

    private Scenario scenario;

    @ParameterizedTest
    @EnumSource
    void anyPackageIsDrivenRoundALoopUpToAndIncludingTheEnd(Sync sync) throws Exception {
        define(30, A_TO_B + ", travel: 3}", B_TO_A + ", travel: 4}");
        RelayPackage a = new RelayPackage(link(0), 1).holding(0, 26);
        RelayPackage b = new RelayPackage(link(1), 2);

        Outcome outcome = run(sync, a, b);

        assertThat(a.log).containsExactly("26@0", "26@10", "26@20", "26@30");
        assertThat(b.log).containsExactly("26@4", "26@14", "26@24");
        assertThat(outcome.events()).isEqualTo(7);
        assertThat(outcome.delivered()).containsOnly(entry(link(0), 3L), entry(link(1), 3L));
        // Part, A and B take 8 bytes each when padded, the size 4, and the tag 60.
        assertThat(outcome.traffic().bytes()).isEqualTo(6 * 88);
        assertThat(a.closed && b.closed).isTrue();
    }

    @Test
    void simultaneousInputsAreHandedOverByPriorityAndNotBySender() throws Exception {
        define(
                9,
                "{from: A, to: C, entity: Part, entry: in}",
                "{from: B, to: C, entity: Part, entry: in, priority: 1}");
        List<Object> order = new ArrayList<>();
        RelayPackage c = new RelayPackage(null, 0) {
            @Override
            public void input(Arrival arrival) {
                order.add(arrival.entity().values().get(0));
            }
        };

        run(
                Sync.NER,
                new RelayPackage(link(0), 1).holding(0, 1).holding(0, 2),
                new RelayPackage(link(1), 1).holding(0, 3),
                c);

        assertThat(order).containsExactly(3, 1, 2);
    }

    @Test
    void lookaheadIsLeastTravelPlusNoticeUnlessDeclaredOrCapped() throws Exception {
        define(9, A_TO_B + ", travel: {uniform: {min: 3, max: 8}}}", B_TO_A + ", travel: 9, lookahead: 2}");
        Csp[] packages = {new RelayPackage(link(0), 2), new RelayPackage(link(1), 2)};

        assertThat(federation(OptionalLong.empty(), packages).lookaheads())
                .extracting(Lookahead::ticks, Lookahead::origin)
                .containsExactly(
                        tuple(5L, "least travel 3 + 2 (relay)"),
                        tuple(2L, "declared; derived would be travel 9 + 2 (relay)"));
        assertThat(federation(OptionalLong.of(4), packages).lookaheads())
                .extracting(Lookahead::ticks)
                .containsExactly(4L, 2L);
    }

    @ParameterizedTest
    @EnumSource
    void aBrokenLookaheadStopsTheRunAndNamesTheLink(Sync sync) throws Exception {
        define(100, A_TO_B + ", travel: 3, lookahead: 5}");
        RelayPackage a = new RelayPackage(link(0), 1).holding(20, 1);
        RelayPackage b = new RelayPackage(null, 0);

        assertThat(federation(OptionalLong.empty(), a, b).check(sync))
                .singleElement()
                .asString()
                .contains("only 4 is certain");
        assertThatThrownBy(() -> run(sync, a, b))
                .isInstanceOf(FederationException.class)
                .hasMessageContainingAll(
                        "federate A failed: link A -> B (Part)",
                        "lookahead of 5: an entity sent at time 20 arrives at 24");
        assertThat(a.closed && b.closed).isTrue();
    }

    @Test
    void tarRefusesACycleOfZeroLookaheadAndNerDoesNot() throws Exception {
        define(9, "{from: C, to: A, entity: Part, entry: in}", A_TO_B + "}", B_TO_A + "}");
        Federation federation = federation(OptionalLong.empty());

        assertThatThrownBy(() -> federation.check(Sync.TAR))
                .isInstanceOf(ScenarioException.class)
                .hasMessageContaining("the cycle A -> B -> A has zero lookahead");
        assertThat(federation.check(Sync.NER)).isEmpty();
    }

    @Test
    void tarSaysWhenATinyLookaheadWouldMakeItCrawl() throws Exception {
        define(100_000_000L, A_TO_B + ", travel: 2}", B_TO_A + "}");
        assertThat(federation(OptionalLong.empty()).check(Sync.TAR))
                .singleElement()
                .asString()
                .contains("at least 50000000 windows");

        define(100_000_000_000L, A_TO_B + ", travel: 2}", B_TO_A + "}");
        assertThatThrownBy(() -> federation(OptionalLong.empty()).check(Sync.TAR))
                .hasMessageContaining("A -> B -> A has a lookahead of only 2");
    }

    @Test
    void aPackageThatMakesNoProgressIsNamed() throws Exception {
        define(9, A_TO_B + "}");
        RelayPackage stuck = new RelayPackage(link(0), 1) {
            @Override
            public void advance(LogicalTime horizon) {}
        };

        assertThatThrownBy(() -> run(Sync.NER, stuck.holding(4, 1)))
                .hasMessage("federate A failed: its package did not get past its event at time 4");
    }

    @Test
    void aPackageCannotSendOverAnotherFederatesLink() throws Exception {
        define(9, B_TO_A + "}");

        assertThatThrownBy(() -> run(Sync.NER, new RelayPackage(link(0), 1).holding(0, 1)))
                .hasMessage("federate A failed: it sent over link B -> A (Part), which is not its own");
    }

    @Test
    void aPackageThatCannotOpenIsNamedAndTheOthersAreClosed() throws Exception {
        define(9, A_TO_B + "}");
        RelayPackage a = new RelayPackage(link(0), 1);
        RelayPackage b = new RelayPackage(null, 0) {
            @Override
            public void open(Trace trace) {
                throw new IllegalStateException("no licence");
            }
        };

        assertThatThrownBy(() -> run(Sync.NER, a, b)).hasMessage("federate B failed: no licence");
        assertThat(a.closed).isTrue();
    }

    @Test
    void aSenderThatGivesNoTagIsStillUnderstood() throws Exception {
        define(9, A_TO_B + "}");
        byte[] record =
                HexFormat.of().parseHex("0000000450617274" + "0000000141000000" + "0000000142000000" + "0000001a");
        Interaction untagged =
                new Interaction(EtsClasses.leaf(link(0)), List.of(record), new byte[0], LogicalTime.at(5));
        LinkReceiver inbound = new LinkReceiver(scenario, link(0));

        Arrival first = inbound.receive(untagged);
        Arrival second = inbound.receive(untagged);

        assertThat(first.entity().values()).containsExactly(26);
        assertThat(first.entity().created()).isEqualTo(5);
        assertThat(first.time()).isEqualTo(new LogicalTime(5, 2));
        assertThat(first).isLessThan(second);
        assertThat(first.entity().id()).isNotEqualTo(second.entity().id());
    }

    private void define(long end, String... links) throws IOException {
        Path file = Files.writeString(folder.resolve("s.yaml"), """
                time: {end: %d, resolution: 1}
                entities: {Part: {size: int}}
                federates: {A: {java: {}}, B: {java: {}}, C: {java: {}}}
                links: [%s]
                """.formatted(end, String.join(", ", links)));
        scenario = Scenario.of(Node.read(file, warning -> {}));
    }

    private Link link(int index) {
        return scenario.links().get(index);
    }

    /** Federates that are given no package get an idle one. */
    private Federation federation(OptionalLong cap, Csp... packages) {
        return new Federation(
                scenario,
                federate -> federate.index() < packages.length ? packages[federate.index()] : new RelayPackage(null, 0),
                cap);
    }

    private Outcome run(Sync sync, Csp... packages) throws InterruptedException {
        return federation(OptionalLong.empty(), packages).runOnThreads(sync, 2, federate -> Trace.NONE, line -> {});
    }
}
