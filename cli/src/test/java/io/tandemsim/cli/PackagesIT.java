package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.scenario;
import static io.tandemsim.cli.Invocation.summary;
import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real SimPy and real SSJ as federates. */
class PackagesIT {
    private static final String DEBIAN = "import sys; sys.path.append('/usr/lib/python3/dist-packages'); import simpy";

    /** A server of 0.1 and 0.2 in turn, whose sums drift in floats. The mishap comes with its twentieth part. */
    private static final String MODEL = DEBIAN + """

            import os, time
            from tandem_client import Entity
            from tandem_client.simpy import Federate
            env = simpy.Environment()
            queue = simpy.Store(env)
            federate = Federate(env, *sys.argv[1:])
            def serve():
                for count in range(1, 1000):
                    part = yield queue.get()
                    yield env.timeout(0.1)
                    yield env.timeout(0.2)
                    if count == 20:
                        print("my pid is", os.getpid())
                        %s
                    federate.send("Shop", part)
            env.process(serve())
            federate.on_arrival("oven", queue.put)
            federate.run()
            """;

    /** One federate each of the scenarios of Types IV to VI. */
    private static final String SHARER = DEBIAN + """

        from tandem_client import Entity
        from tandem_client.simpy import Federate
        env = simpy.Environment()
        federate = Federate(env)
        shared = federate.shared
        def Dock():
            yield env.timeout(2)
            while True:
                federate.exit("diverted" if shared.value("backlog") else "unloaded", Entity("Lorry"))
                yield env.timeout(4)
        def West():
            while True:
                sold = yield shared.try_take("stock", 2)
                if sold:
                    before = shared.value("sales", "west")
                    yield shared.changed("sales") & shared.add("sales", 2, "west")
                    assert shared.value("sales", "west") == before + 2
                federate.exit("sold" if sold else "missed", Entity("Order"))
                yield env.timeout(6)
        def Sewing():
            yield env.timeout(7)
            ride = shared.ride("main", at=6)
            yield ride.boarded
            assert env.now == 8
            yield ride.arrived
            yield federate.send_when_room("Packing", Entity("Piece"))
            ride.leave()
        env.process(globals()[federate.client.name]())
        federate.run()
        """;

    private static final String SCENARIO = """
            time: {end: 30}
            entities: {Part: {}}
            federates:
              Shop:
                model:
                  orders: {type: source, entity: Part, every: 0.7, to: Oven}
                  back: {type: delay, time: 0.1, to: {cycle: [Oven, done]}}
                  done: {type: sink}
              Oven: %s
            links:
              - {from: Shop, to: Oven, entity: Part, entry: oven}
              - {from: Oven, to: Shop, entity: Part, entry: back}
            """;

    private static final Path CLIENT = Invocation.CHECKOUT.resolve("clients/python");

    @TempDir
    Path folder;

    @BeforeEach
    void needSimPy() throws InterruptedException {
        Needs.command("Python 3 with SimPy", "python3", "-c", DEBIAN);
    }

    @Test
    void theMixedFactoryShipsTheReferenceBicyclesWithOneTrace() throws IOException {
        Path sequential = run(scenario("mixed-packages/scenario"), "--sync", "sequential");
        assertThat(ReferenceScenariosTest.exits(sequential))
                .isEqualTo(ReferenceScenariosTest.reference("bicycle-factory"));

        for (List<Object> how : List.<List<Object>>of(
                List.of("--sync", "ner"),
                List.of("--sync", "tar"),
                List.of("--transport", "tcp"),
                List.of("--transport", "hla", "--rti-jar", StrictRti.JAR))) {
            Path out = run(scenario("mixed-packages/scenario"), how);
            assertThat(out.resolve("trace.csv"))
                    .as(how.toString())
                    .hasSameBinaryContentAs(sequential.resolve("trace.csv"));
            assertThat(summary(out).get("federates"))
                    .isEqualTo(summary(sequential).get("federates"));
        }
    }

    @Test
    void theMixedFactoryLeavesOutTheWarmUpAsTheEmulatorDoes() throws IOException {
        List<Object> times = List.of("--set", "time.warmup=5001", "--end", 10_001);

        assertThat(summary(run(scenario("mixed-packages/scenario"), times))
                        .at("/federates/WPL/blocks/lathe/count")
                        .asInt())
                .isEqualTo(5000 / 20);
    }

    @ParameterizedTest
    @ValueSource(strings = {"simpy", "stepped", "ssj"})
    void eachAdapterPassesTheKit(String adapter) {
        assertThat(tandem("conform", scenario("conformance/" + adapter)).out()).contains("7 of 7 trials passed.");
    }

    @Test
    void theEmulatorBehindTheSocketGivesItsOwnTrace() throws IOException {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        String command = "[%s, -jar, %s, emulate, %s]"
                .formatted(java, Path.of("target/tandem.jar").toAbsolutePath(), scenario("bicycle-factory"));
        Path file = Files.writeString(
                folder.resolve("s.yaml"),
                Files.readString(scenario("partners/scenario"))
                        .replaceAll(
                                "\\{model: \\w+.yaml}",
                                Matcher.quoteReplacement("{process: {command: " + command + ", notice: 10}}")));

        assertThat(run(file, "--end", 20_000).resolve("trace.csv"))
                .hasSameBinaryContentAs(
                        run(scenario("bicycle-factory"), "--end", 20_000).resolve("trace.csv"));
    }

    @Test
    void aSimPyModelThatConnectsByItselfGivesTheEmulatorsExitsThoughItsSumsDrift() throws Exception {
        List<String> expected = ReferenceScenariosTest.exits(
                run(oven("{model: {oven: {type: station, time: 0.3, to: Shop}}}", "pass")));
        Path file = oven("{process: {attach: oven.json}}", "pass");
        ProcessBuilder python = new ProcessBuilder("python3", "oven.py", "oven.json").directory(folder.toFile());
        python.environment().put("PYTHONPATH", CLIENT.toString());
        Process model = python.start();
        try {
            assertThat(ReferenceScenariosTest.exits(run(file)))
                    .hasSizeGreaterThan(30)
                    .isEqualTo(expected);
            assertThat(model.waitFor()).isZero();
        } finally {
            model.destroyForcibly();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            threads | 1 / 0 | ZeroDivisionError: division by zero
            tcp | os._exit(7) | its process ended with status 7
            tcp | time.sleep(1000) | it did not answer within 4 s
            threads | part = Entity("Bun") | unknown entity type 'Bun'
            """)
    void aFailureGivesTheNameTheCauseAndTheLastLinesAndLeavesNoProcess(String transport, String mishap, String cause)
            throws Exception {
        Path file = oven(
                "{process: {command: [python3, oven.py], environment: {PYTHONPATH: " + CLIENT + "}, timeout: 4s}}",
                mishap);

        Invocation run = tandem("run", file, "--transport", transport, "--out", folder.resolve("out"));

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("error: federate Oven failed: " + cause);
        Matcher pid = Pattern.compile("\\| my pid is (\\d+)").matcher(run.err());
        assertThat(pid.find()).as(run.err()).isTrue();
        // A process that has ended has no command, even while it waits to be reaped.
        while (ProcessHandle.of(Long.parseLong(pid.group(1)))
                .flatMap(model -> model.info().command())
                .isPresent()) {
            Thread.sleep(10);
        }
    }

    @ParameterizedTest
    @CsvSource({"bounded-buffer, Paint", "shared-resource, South"})
    void aSimPyModelThatSharesGivesTheReferenceExits(String name, String federate) throws IOException {
        Path file = scenario("irm/simpy/" + name);
        Path sequential = run(file, "--sync", "sequential");

        assertThat(Files.readString(file)).containsPattern(federate + ":\\s+process:");
        assertThat(ReferenceScenariosTest.exits(sequential)).isEqualTo(ReferenceScenariosTest.reference(name));
        for (String transport : List.of("threads", "tcp")) {
            assertThat(run(file, "--transport", transport).resolve("trace.csv"))
                    .hasSameBinaryContentAs(sequential.resolve("trace.csv"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        shared-event | Dock | backlog
        shared-data | West | stock, sales
        shared-conveyor | Sewing | main
        """)
    void soItDoesWithSignalsDataAndConveyors(String name, String federate, String uses) throws IOException {
        Files.writeString(folder.resolve("model.py"), SHARER);
        Path file = Files.writeString(
                folder.resolve("s.yaml"),
                Files.readString(scenario("irm/" + name))
                        .replaceAll(
                                "  " + federate + ":\\R    model:\\R(      .*\\R)+",
                                "  %s: {process: {command: [python3, model.py], environment: {PYTHONPATH: %s}, blocking: true, uses: [%s]}}%n"
                                        .formatted(federate, CLIENT, uses)));

        assertThat(Files.readString(file)).contains("model.py");
        assertThat(ReferenceScenariosTest.exits(run(file)))
                .isEqualTo(ReferenceScenariosTest.exits(run(scenario("irm/" + name))));
    }

    private Path oven(String federate, String mishap) throws IOException {
        Files.writeString(folder.resolve("oven.py"), MODEL.formatted(mishap));
        return Files.writeString(folder.resolve("s.yaml"), SCENARIO.formatted(federate));
    }

    private Path run(Path scenario, Object... options) throws IOException {
        Path out = Files.createTempDirectory(folder, "out");
        tandem("run", scenario, List.of(options), "--trace", "--out", out).succeeds();
        return out;
    }
}
