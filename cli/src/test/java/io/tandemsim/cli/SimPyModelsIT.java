package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.tandemsim.cli.internal.files.Installation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a modeller's own SimPy script may do, and what it gets from Tandem. */
class SimPyModelsIT {
    /** Parts reach the shop at 5, 15, 25 and so on, twenty in all. */
    private static final String SHOP = """
            time: {end: 1000}
            entities: {Part: {}}
            federates:
              Store:
                model:
                  issue: {type: source, entity: Part, every: 10, count: 20, to: Shop}
              Shop: {process: {command: [python3, shop.py], settings: {size: 2, code: 007, rate: 1.0, open: true, mix: [a, 2]}}}
            links:
              - {from: Store, to: Shop, entity: Part, entry: bench, travel: 5}
            """;

    private static final String ALONE = """
            time: {end: 30}
            federates: {Shop: {process: {command: [python3, shop.py], timeout: 1s}}}
            """;

    private static final String BENCH = """
            federate = Federate(env)
            bench = federate.watch("bench", simpy.Resource(env, 1))
            own = []
            def work(part):
                with bench.request() as turn:
                    yield turn
                    yield env.timeout(%s)
                own.append(env.now - part.created)
                federate.exit("done", part)
            federate.on_arrival("bench", work)
            %s
            federate.run(lambda: {"own": own})
            """;

    @TempDir
    Path folder;

    /** Part k, from 0, waits 2k for the bench, which works without a break from 5 to 245. */
    @Test
    void aGeneratorHandlesEachArrivalAndAWatchedResourceHasItsFigures() throws Exception {
        JsonNode blocks = SimPy.run(shop(SHOP, BENCH.formatted(12, ""))).at("/Shop/blocks");

        assertThat(blocks.at("/done/count").asInt()).isEqualTo(20);
        assertThat(blocks.at("/bench/count").asInt()).isEqualTo(20);
        assertThat(blocks.at("/bench/utilisation").asDouble()).isCloseTo(0.24, within(1e-12));
        assertThat(blocks.at("/bench/wait/mean").asDouble()).isCloseTo(19, within(1e-12));
        assertThat(blocks.at("/bench/queue/mean").asDouble()).isCloseTo(0.38, within(1e-12));
        assertThat(blocks.at("/own/mean").asDouble()).isCloseTo(5 + 19 + 12, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"env = simpy.Environment(initial_time=480)", "env.run(until=480)"})
    void aClockThatIsPastZeroIsLinedUp(String clock) throws Exception {
        JsonNode shop =
                SimPy.run(shop(SHOP, clock + "\n" + BENCH.formatted(2, ""))).get("Shop");

        assertThat(shop.at("/blocks/done/time_in_system/mean").asDouble()).isEqualTo(7);
        assertThat(shop.at("/blocks/own/mean").asDouble()).isEqualTo(7);
        assertThat(SimPy.notes(folder)).contains("Its clock stood at 480");
    }

    /** Ten of the parts are done after the warm-up. */
    @ParameterizedTest
    @CsvSource({"federate.on_warmup(own.clear), 10, false", "pass, 20, true"})
    void theWarmUpReachesTheFiguresOrTheResultsSayThatItHasNot(String line, int counted, boolean noted)
            throws Exception {
        JsonNode shop = SimPy.run(shop(SHOP, BENCH.formatted(2, line)), "--set", "time.warmup=107")
                .get("Shop");

        assertThat(shop.at("/blocks/bench/count").asInt()).isEqualTo(10);
        assertThat(shop.at("/blocks/bench/utilisation").asDouble()).isCloseTo(18.0 / 893, within(1e-12));
        assertThat(shop.at("/blocks/own/count").asInt()).isEqualTo(counted);
        assertThat(SimPy.notes(folder).contains("warm-up included")).isEqualTo(noted);
    }

    /** The shelf holds 1 item from 0 to 10, and 2 until 20. The tank holds 6 until 10, and then 2. */
    @Test
    void storesContainersTalliesAndSeriesHaveTheirFigures() throws Exception {
        JsonNode blocks = SimPy.run(shop(ALONE, """
                federate = Federate(env)
                shelf = federate.watch("shelf", simpy.Store(env, 4))
                tank = federate.watch("tank", simpy.Container(env, 10, 6))
                sizes, stock = federate.tally("sizes"), federate.series("stock", 3)
                def work():
                    shelf.put("a")
                    yield env.timeout(10)
                    shelf.put("b"), tank.get(4), sizes.add(1), stock.add(6)
                    yield env.timeout(10)
                    shelf.get(), shelf.get(), sizes.add(3)
                env.process(work())
                federate.run(lambda: {"flat": 1.5, "deep": {"a": {"b": 2}, "name": "text"}})
                """)).at("/Shop/blocks");

        Map.of(
                        "/shelf/queue/mean",
                        1.0,
                        "/shelf/utilisation",
                        0.25,
                        "/shelf/wait/mean",
                        15.0,
                        "/tank/level/mean",
                        10.0 / 3,
                        "/sizes/sd",
                        Math.sqrt(2),
                        "/stock/mean",
                        7.0,
                        "/stock/last",
                        9.0,
                        "/model/flat",
                        1.5,
                        "/deep/a/b",
                        2.0)
                .forEach((figure, value) ->
                        assertThat(blocks.at(figure).asDouble()).as(figure).isCloseTo(value, within(1e-12)));
        assertThat(folder.resolve("out/charts.csv")).content().containsPattern("Shop,stock,level,.*,9");
        assertThat(folder.resolve("out/report.html")).content().contains("left out: deep.name");
    }

    @ParameterizedTest
    @CsvSource({"True, 31", "False, 30"})
    void eventsAtTheEndHappenUnlessTheModelAsksForSimPysMeaning(String atEnd, int days) throws Exception {
        JsonNode federates = SimPy.run(shop(ALONE, """
                days = []
                def trade():
                    while True:
                        days.append(env.now)
                        yield env.timeout(1)
                env.process(trade())
                Federate(env).run(lambda: {"days": len(days)}, events_at_end=%s)
                """.formatted(atEnd)));

        assertThat(federates.at("/Shop/blocks/model/days").asInt()).isEqualTo(days);
    }

    /** At this clock reading, the present rounds up and the present plus 7.3 rounds down. */
    @ParameterizedTest
    @CsvSource({"7.3, 0", "7.300001, 1"})
    void roundingAloneDoesNotBreakTheNotice(String notice, int status) throws Exception {
        Path scenario = shop("""
                time: {end: 31536000}
                entities: {Box: {}}
                federates:
                  Shop: {process: {command: [python3, shop.py], notice: %s}}
                  Yard: {model: {stack: {type: sink}}}
                links: [{from: Shop, to: Yard, entity: Box, entry: stack}]
                """.formatted(notice), """
                import math
                tick = lambda time: math.floor(time / 1e-6 + 0.5)
                edges = (3791195.5045865 + count * 2 ** -31 for count in range(-9, 9))
                now = next(time for time in edges if tick(time + 7.3) - tick(time) < 7300000)
                federate = Federate(env)
                env.timeout(now).callbacks.append(lambda _: federate.send("Yard", Entity("Box"), delay=7.3))
                federate.run()
                """);

        Invocation run = tandem("run", scenario, "--out", folder.resolve("out"));

        assertThat(run.status()).as(run.err()).isEqualTo(status);
        assertThat(run.err().contains("broke its lookahead")).isEqualTo(status == 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1  | while time.monotonic() < began + 3: pass
            30 | time.sleep(0.1)
            """)
    void aModelThatIsWorkingOutlastsItsTimeoutAndIsNamed(int events, String work) throws Exception {
        Path scenario = shop(ALONE, """
                import time
                def plan():
                    yield env.timeout(10)
                    began = time.monotonic()
                    %s
                plans = [env.process(plan()) for _ in range(%d)]
                Federate(env).run()
                """.formatted(work, events));

        assertThat(tandem("run", scenario, "--out", folder.resolve("out"))
                        .succeeds()
                        .err())
                .contains("Shop is still computing after 1 s");
    }

    @ParameterizedTest
    @ValueSource(strings = {"threads", "tcp"})
    void settingsAndTheReplicationReachAScriptAndItsPrintsAreKept(String transport) throws Exception {
        Path scenario = shop(SHOP, """
                federate = Federate(env)
                federate.on_arrival("bench", id)
                print("Zürich → Łódź", federate.replication, federate.settings)
                federate.run()
                """);

        Invocation run = tandem(
                        "run",
                        scenario,
                        "--transport",
                        transport,
                        "--replications",
                        2,
                        "--show-output",
                        "--set",
                        "federates.Shop.process.settings.size=3",
                        "--set",
                        "federates.Shop.process.environment={LC_ALL: C, PYTHONUTF8: 0, PYTHONCOERCECLOCALE: 0}",
                        "--out",
                        folder.resolve("out"))
                .succeeds();

        String line = "Zürich → Łódź %d {'size': 3, 'code': '007', 'rate': 1.0, 'open': True, 'mix': ['a', 2]}";
        assertThat(Files.readAllLines(folder.resolve("out/Shop.log")))
                .containsExactly(
                        "--- replication 1 ---", line.formatted(1), "--- replication 2 ---", line.formatted(2));
        assertThat(run.err()).contains("Shop | " + line.formatted(2));
        assertThat(run.out()).contains("Shop.log");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1 / 0                                   | ZeroDivisionError: division by zero
            env.timeout(-1)                         | ValueError: Negative delay -1
            federate.send("Store", part)            | there is no link for Part to 'Store'. The federate's links are: none
            federate.exit("x", Entity("Part", {"a": 1})) | Part has no attribute 'a'. It has: none
            """)
    void aTracebackEndsAtTheModelsLineAndIsKept(String mistake, String cause) throws Exception {
        Path scenario = shop(SHOP, """
                def inner(part):
                    yield %s
                def outer(part):
                    yield env.process(inner(part))
                federate = Federate(env)
                federate.on_arrival("bench", outer)
                federate.run()
                """.formatted(mistake));

        Invocation run = tandem("run", scenario, "--out", folder.resolve("out"));

        assertThat(run.err()).contains("federate Shop failed: " + cause + " (shop.py, line 7)");
        assertThat(Files.readAllLines(folder.resolve("out/Shop.partial.log")))
                .filteredOn(line -> line.contains("File "))
                .last()
                .asString()
                .contains("shop.py\", line 7");
    }

    @Test
    void aScriptThatTheUserStartsMayPauseForLongerThanItsTimeout() throws Exception {
        Path scenario = shop(ALONE, """
                import time
                env.timeout(1).callbacks.append(lambda _: time.sleep(2))
                Federate(env).run(lambda: {"now": env.now})
                """);
        Party run = new Party("run", scenario, "--attach", "Shop", "--out", folder.resolve("out"));
        run.awaitFile(folder.resolve(".tandem-attach.json"));

        SimPy.output(folder, SimPy.python(), "shop.py");

        assertThat(run.end().succeeds().err()).contains("Waiting for Shop's program");
        assertThat(Invocation.summary(folder.resolve("out"))
                        .at("/federates/Shop/blocks/model/now")
                        .asInt())
                .isEqualTo(30);
    }

    /** The client is copied beside a launcher that builds nothing, as in the archive. */
    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aScriptCanStartTandemItself() throws Exception {
        shop(SHOP, BENCH.formatted(2, "").replace("Federate(env)", "Federate(env, scenario='s.yaml', name='Shop')"));
        Invocation.copyFromCheckout("clients/python/.*[.]py", folder);
        Files.createSymbolicLink(folder.resolve("tandem"), Installation.launcher());

        String output = SimPy.output(
                folder, "env", "PYTHONPATH=" + folder.resolve("clients/python"), SimPy.python(), "shop.py");

        assertThat(output).containsPattern("Shop +done +sink +20");
    }

    @Test
    void theStarterRunsAsItIsWrittenAndReplacesNoScript() throws Exception {
        SimPy.pythonOnPath();
        Path scenario = folder.resolve("my shop.yaml");
        tandem("init", "--package", "simpy", scenario).succeeds();

        // An order comes every 6 minutes and takes 28/3 on average, on one of two machines.
        assertThat(SimPy.run(scenario)
                        .at("/Workshop/blocks/machines/utilisation")
                        .asDouble())
                .isCloseTo(28.0 / 3 / 6 / 2, within(0.07));

        Files.delete(scenario);
        assertThat(tandem("init", "--package", "simpy", scenario).err()).contains("my-shop_workshop.py exists");
    }

    private Path shop(String scenario, String script) throws Exception {
        SimPy.script(folder.resolve("shop.py"), script);
        return SimPy.scenario(folder, scenario);
    }
}
