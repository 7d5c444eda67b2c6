package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.tandemsim.cli.internal.files.Pythons;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real salabim and real Ciw as federates. Debian and conda-forge have neither, so these tests may be skipped in CI too. */
class SalabimAndCiwIT {
    private static final Map<String, Optional<String>> PYTHONS = new HashMap<>();

    private static final String SALABIM = """
            import salabim as sim
            from tandem_client.salabim import Federate
            env = sim.Environment()
            federate = Federate(env)
            class Part(sim.Component):
                def process(self, entity):
                    self.request(oven)
                    self.hold(3)
                    %s
                    finished.append(env.now())
                    federate.send("Shop", entity)
            oven, finished = federate.watch("oven", sim.Resource()), []
            federate.on_arrival("door", Part)
            federate.on_warmup(finished.clear)
            federate.run(lambda: {"first": finished[0], "clock": env.now()})
            """;

    private static final String CIW = """
            import ciw
            from tandem_client.ciw import Federate
            federate, finished = Federate(), []
            network = ciw.create_network(
                arrival_distributions=[None], service_distributions=[ciw.dists.Deterministic(3)], number_of_servers=[1])
            simulation = ciw.Simulation(network, exact=federate.settings.get("exact", False))
            def leave(part):
                finished.append(simulation.current_time)
                %s
                federate.send("Shop", part.entity)
            federate.watch("oven", node=1)
            federate.on_arrival("door", lambda part: federate.admit(part, node=1))
            federate.on_departure(leave)
            federate.on_warmup(finished.clear)
            federate.run(simulation, lambda: {"first": finished[0], "clock": simulation.current_time})
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"salabim", "ciw"})
    void itPassesTheConformanceKit(String library) throws Exception {
        Path script = Invocation.CHECKOUT.resolve("scenarios/conformance/kit_" + library + ".py");
        Path kit = Files.writeString(folder.resolve("kit.yaml"), process(library, script, ""));

        assertThat(tandem("conform", kit).succeeds().out()).contains("7 of 7 trials passed.");
    }

    /** The uncut model prints the four figures. The last is the library's own, for the whole run. */
    @ParameterizedTest
    @CsvSource({"salabim, queue/mean", "ciw, lost"})
    void aCutModelGivesTheFiguresOfTheUncutOne(String library, String first) throws Exception {
        Path script =
                Path.of("src/test/resources/clients/" + library + "_bank.py").toAbsolutePath();
        double[] uncut = Stream.of(SimPy.output(folder, "env", "PYTHONPATH=" + pythonPath(), python(library), script)
                        .strip()
                        .split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(uncut[2]).isGreaterThan(200);
        Path scenario = Files.writeString(folder.resolve("s.yaml"), """
                time: {end: 2000, warmup: 100.001, resolution: 0.000000001}
                entities: {Customer: {kind: string}}
                federates: {Door: %1$s, Bank: %1$s}
                links: [{from: Door, to: Bank, entity: Customer, entry: door, travel: 3}]
                """.formatted(process(library, script, "")));

        for (String sync : new String[] {"sequential", "ner", "tar"}) {
            JsonNode blocks = SimPy.run(scenario, "--sync", sync).at("/Bank/blocks");
            assertThat(Stream.of("/line/" + first, "/line/wait/mean", "/line/count", "/model/whole run")
                            .mapToDouble(figure -> blocks.at(figure).asDouble())
                            .toArray())
                    .as(sync)
                    .containsExactly(uncut, within(1e-7));
        }
    }

    @ParameterizedTest
    @CsvSource({"salabim,", "ciw,", "ciw, 'exact: 26'"})
    void itsFiguresStartWithTheEventsAtTheEndOfTheWarmUp(String library, String settings) throws Exception {
        JsonNode blocks = SimPy.run(steady(library, "pass", settings == null ? "" : settings))
                .at("/Oven/blocks");

        assertThat(Stream.of("/oven/count", "/oven/utilisation", "/oven/wait/max", "/model/first", "/model/clock")
                        .mapToDouble(figure -> blocks.at(figure).asDouble(Double.NaN))
                        .toArray())
                .containsExactly(new double[] {6, 15.0 / 21, 0, 9, 30}, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            salabim | 1 / 0                            | division by zero (oven.py, line 9)
            salabim | self.hold(-1)                    | before now (5.000) (oven.py, line 9)
            salabim | env.reset_now()                  | reset_now() would move the clock
            ciw     | federate.send('Shop', part)      | not a Individual (oven.py, line 9)
            ciw     | federate.admit(part.entity, 2)   | there is no node 2. The network's nodes are numbered from 1 to 1 (oven.py, line 9)
            """)
    void anErrorNamesTheModelsLine(String library, String mishap, String message) throws Exception {
        assertThat(tandem("run", steady(library, mishap, ""), "--out", folder.resolve("out"))
                        .err())
                .contains("federate Oven failed", message);
    }

    /** It stops at 13, and parts come at 14, 18, 22, 26 and 30. */
    @Test
    void aSalabimModelMayStopItself() throws Exception {
        JsonNode federates = SimPy.run(steady("salabim", "env.now() == 13 and env.main().activate()", ""));

        assertThat(federates.at("/Oven/blocks/model/clock").asInt()).isEqualTo(13);
        assertThat(SimPy.notes(folder)).contains("stopped itself at time 13", "not taken in: 5.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"salabim", "ciw"})
    void theStarterRunsAsItIsWritten(String library) throws Exception {
        python(library);
        Path scenario = folder.resolve("my shop.yaml");
        tandem("init", "--package", library, scenario).succeeds();

        // An order comes every 6 minutes and takes 28/3 on average, on one of two machines.
        assertThat(SimPy.run(scenario)
                        .at("/Workshop/blocks/machines/utilisation")
                        .asDouble())
                .isCloseTo(28.0 / 3 / 6 / 2, within(0.07));
    }

    private Path steady(String library, String mishap, String settings) throws IOException, InterruptedException {
        Path script =
                Files.writeString(folder.resolve("oven.py"), (library.equals("ciw") ? CIW : SALABIM).formatted(mishap));
        return Files.writeString(
                folder.resolve("s.yaml"), CompiledClientsIT.STEADY.formatted(process(library, script, settings)));
    }

    private static String process(String library, Path script, String settings) throws InterruptedException {
        return "{process: {command: ['%s', '%s'], settings: {%s}}}".formatted(python(library), script, settings);
    }

    private static String pythonPath() {
        return System.getenv().getOrDefault("PYTHONPATH", "");
    }

    private static synchronized String python(String library) throws InterruptedException {
        if (!PYTHONS.containsKey(library)) {
            PYTHONS.put(library, Pythons.with(library));
        }
        String need = "a Python on the PATH that can import " + library + ", installed or on PYTHONPATH";
        if (PYTHONS.get(library).isEmpty()) {
            System.err.println("Skipped a test that needs " + need + ".");
        }
        assumeTrue(PYTHONS.get(library).isPresent(), "it needs " + need);
        return PYTHONS.get(library).get();
    }
}
