package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A SimPy model that is cut into federates has the figures that plain SimPy gives for the uncut model. */
class SimPyTiesIT {
    /** Each site reviews daily from the start, and the first tells the second. */
    private static final String IN_STEP = """
            federate = Federate(env)
            order = []
            def review():
                while True:
                    yield env.timeout(1)
                    order.append(1)
            def tell(delay):
                yield env.timeout(delay)
                federate.send("B", Entity(federate.name))
            env.process(review() if federate.name == "B" else tell(int(sys.argv[1])))
            federate.on_arrival("in", lambda entity: order.append({"A": 2, "C": 3}[entity.type]))
            federate.run(lambda: {"order": int("0" + "".join(map(str, order)))})
            """;

    private static final String THREE_SITES = """
            time: {end: 3}
            entities: {A: {}, C: {}}
            federates:
              A: {process: {command: [python3, part.py, %s]}}
              B: {process: {command: [python3, part.py]}}
              C: {process: {command: [python3, part.py, %s]}}
            links:
              - {from: A, to: B, entity: A, entry: in, travel: %s}
              - {from: C, to: B, entity: C, entry: in, travel: %s}
            """;

    @TempDir
    Path folder;

    /** Each row is forty models. */
    @ParameterizedTest
    @CsvSource({
        "1, whole, 4, --sync=ner",
        "2, whole, 3, --transport=tcp",
        "3, tenths, 4, --sync=tar",
        "4, notice, 4, --sync=cmb",
        "5, calls, 4, --sync=ner",
        "6, calls, 3, --sync=sequential",
        "7, long, 4, --sync=ner",
        "9, loops, 4, --transport=tcp",
        "8, late, 4, --sync=sequential"
    })
    void randomModelsFullOfTiesHaveTheUncutFigures(int seed, String kind, int version, String how) throws Exception {
        List<Object> script = List.of(
                version == 3 ? SimPy.pythonOnPath() : SimPy.python(),
                SimPy.MODELS.resolve("random_sites.py"),
                seed,
                kind);
        Path scenario = Files.writeString(folder.resolve("s.json"), SimPy.output(folder, script, "scenario"));
        JsonNode whole = new ObjectMapper().readTree(SimPy.output(folder, script, "whole"));

        JsonNode cut = SimPy.run(scenario, how, "--summary-only");

        assertThat(whole.at("/A/m39/count").asInt()).isGreaterThan(5);
        whole.forEachEntry((site, models) -> models.forEachEntry((model, figures) -> assertThat(
                        cut.get(site).get("blocks").get(model).get("checksum").asLong())
                .as("site %s of model %s", site, model)
                .isEqualTo(figures.get("checksum").asLong())));
    }

    @Test
    void aSupplyChainHasTheUncutFiguresOnAnotherRtiTooAndLocalFirstChangesThem() throws Exception {
        Path scenario = chain();
        JsonNode whole = new ObjectMapper().readTree(SimPy.output(folder, SimPy.python(), "chain.py", "whole"));

        JsonNode cut = SimPy.run(scenario, "--transport", "hla", "--rti-jar", StrictRti.JAR);

        whole.forEachEntry((site, figures) ->
                figures.forEachEntry((name, value) -> assertThat(cut.get(site).at("/blocks/stock/" + name))
                        .as(site + " " + name)
                        .isEqualTo(value)));
        assertThat(SimPy.notes(folder)).isEmpty();

        JsonNode mixed = SimPy.run(scenario, "--set", "federates.Shop.process.ties=local_first");

        assertThat(mixed.at("/Shop/blocks/stock/short")).isNotEqualTo(whole.at("/Shop/short"));
        assertThat(SimPy.notes(folder)).contains("Depot: Entities from Shop carry no history");
    }

    /**
     * Both entities reach B at 3, with its third review. The digits are B's events in order: 1 for a review, 2 for A and 3 for C. The
     * review was scheduled at 2.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | 2 | 0 | 3              | 11321
            3 | 0 | 1 | 2              | 11231
            0 | 3 | 1 | 2, priority: 1 | 11321
            """)
    void arrivalsGoByTheirTimeOfSendingUnlessALinkHasPriority(
            String sentByA, String travelA, String sentByC, String travelC, long order) throws Exception {
        JsonNode sites = threeSites(sentByA, sentByC, travelA, travelC);

        assertThat(sites.at("/B/blocks/model/order").asLong()).isEqualTo(order);
    }

    /** A's and C's timeouts and B's first review were all scheduled as the models started, and end at 1. */
    @Test
    void aTieThatOnlyTheOrderOfStartingSettlesIsNoted() throws Exception {
        JsonNode sites = threeSites("1", "1", "0", "0");

        assertThat(sites.at("/B/blocks/model/order").asLong()).isEqualTo(21311);
        assertThat(SimPy.notes(folder)).contains("B: The order", "could not be worked out", "the first at time 1.");
    }

    @Test
    void aReplyThatTakesNoTimeIsDeliveredAndNoted() throws Exception {
        SimPy.script(folder.resolve("part.py"), """
                federate = Federate(env)
                def ask():
                    yield env.timeout(1)
                    federate.send("B", Entity("Call"))
                if federate.name == "A":
                    env.process(ask())
                federate.on_arrival("in", lambda call: federate.send("A", call) if federate.name == "B" else federate.exit("back", call))
                federate.run()
                """);

        JsonNode sites = SimPy.run(SimPy.scenario(folder, """
                time: {end: 3}
                entities: {Call: {}}
                federates: {A: {process: {command: [python3, part.py]}}, B: {process: {command: [python3, part.py]}}}
                links: [{from: A, to: B, entity: Call, entry: in}, {from: B, to: A, entity: Call, entry: in}]
                """));

        assertThat(sites.at("/A/blocks/back/count").asInt()).isEqualTo(1);
        assertThat(SimPy.notes(folder)).contains("A: The order", "for 1 of the ties");
    }

    @Test
    void foldingALongHistoryKeepsItsVerdict() throws Exception {
        assertThat(SimPy.output(folder, SimPy.python(), SimPy.MODELS.resolve("folded_histories.py"))
                        .strip())
                .isEqualTo("400");
    }

    @Test
    void verifyGivesTheFiguresUnderBothExtremeOrders() throws Exception {
        SimPy.script(folder.resolve("part.py"), IN_STEP);

        String out = tandem("verify", SimPy.scenario(folder, THREE_SITES.formatted(1, 0, 2, 3)), "--ties")
                .succeeds()
                .out();

        assertThat(out).contains("Neither is of the uncut model").containsPattern("B model order +11321 +11231 +11132");
    }

    @Test
    void theManualsModelGivesOneAnswerWholeAndCut() throws Exception {
        Invocation.copyFromCheckout("scenarios/simpy-cut/.*", folder);
        Path copy = folder.resolve("scenarios/simpy-cut");
        String whole = SimPy.output(copy, SimPy.python(), "whole.py").strip();

        Invocation cut = tandem(
                        "run",
                        SimPy.scenario(copy, Files.readString(copy.resolve("scenario.yaml"))),
                        "--show-output",
                        "--out",
                        folder.resolve("out"))
                .succeeds();

        assertThat(cut.err()).contains("Clinic | " + whole);
        // Every patient who comes is treated, so demand sets the throughput.
        assertThat(cut.out()).contains("Bottleneck: None found");
        assertThat(Invocation.CHECKOUT.resolve("docs/simpy.md")).content().contains("Clinic | " + whole);
    }

    private JsonNode threeSites(String sentByA, String sentByC, String travelA, String travelC) throws Exception {
        SimPy.script(folder.resolve("part.py"), IN_STEP);
        return SimPy.run(SimPy.scenario(folder, THREE_SITES.formatted(sentByA, sentByC, travelA, travelC)));
    }

    private Path chain() throws Exception {
        Files.copy(SimPy.MODELS.resolve("chain.py"), folder.resolve("chain.py"));
        return SimPy.scenario(folder, Files.readString(SimPy.MODELS.resolve("chain.yaml")));
    }
}
