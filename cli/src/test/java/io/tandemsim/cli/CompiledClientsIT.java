package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.CHECKOUT;
import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The Java and C# clients, each with its real compiler and runtime. Both must do the same. */
class CompiledClientsIT {
    /** Parts reach the oven at 2, 6, 10 and so on up to 30. With one stage of 3, it finishes them at 5, 9, 13 and so on up to 29. */
    static final String STEADY = """
            time: {end: 30, warmup: 9}
            entities: {Part: {size: double, due: optional double}}
            federates:
              Shop:
                model:
                  orders: {type: source, entity: Part, first: 0, every: 4, to: Oven}
                  done: {type: sink}
              Oven: %s
            links:
              - {from: Shop, to: Oven, entity: Part, entry: door, travel: 2}
              - {from: Oven, to: Shop, entity: Part, entry: done, travel: 1}
            """;

    private static final String FEEDBACK = """
            time: {end: 200}
            entities: {Part: {}}
            federates:
              Shop:
                model:
                  orders: {type: source, entity: Part, every: %s, to: Oven}
                  back: {type: delay, time: 0.1, to: {cycle: [Oven, done]}}
                  done: {type: sink}
              Oven: %s
            links:
              - {from: Shop, to: Oven, entity: Part, entry: door}
              - {from: Oven, to: Shop, entity: Part, entry: back, travel: 1}
            """;

    private static final String FINEST_STEP = "step: 0.000001, ";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "JAVA, java",
        "JAVA_8, java",
        "JAVA_8, java-own-loop",
        "MONO, csharp",
        "MONO, csharp-own-loop",
        "DOTNET, csharp"
    })
    void itPassesTheConformanceKit(Platform platform, String kit) throws IOException {
        Path file = Files.writeString(
                folder.resolve("kit.yaml"),
                Files.readString(Invocation.scenario("conformance/" + kit))
                                .replaceFirst("KitModel.*", "'" + CHECKOUT + "/scenarios/conformance/$0'")
                        + "  environment: " + platform.environment());

        assertThat(tandem("conform", file).succeeds().out()).contains("7 of 7 trials passed.");
    }

    /** Sums of 0.1 and 0.2 drift in doubles, and the parts meet in many ties. */
    @ParameterizedTest
    @EnumSource(names = {"JAVA_8", "MONO"})
    void aModelWithFeedbackGivesTheExitsOfTheEmulator(Platform platform) throws IOException {
        List<String> expected =
                exits(FEEDBACK.formatted(0.7, "{model: {door: {type: station, time: 0.3, to: Shop}}}"), "sequential");
        assertThat(expected).hasSizeGreaterThan(200);

        for (String loop : List.of("driven", "within_events")) {
            String oven = oven(platform, "", "stages: [0.1, 0.2], loop: " + loop);
            for (String sync : List.of("sequential", "ner", "tar")) {
                assertThat(exits(FEEDBACK.formatted(0.7, oven), sync))
                        .as(loop + " under " + sync)
                        .isEqualTo(expected);
            }
        }
    }

    /** The stages end between two ticks, and under TAR many a window ends just before one does. */
    @ParameterizedTest
    @EnumSource(names = {"JAVA_8", "MONO"})
    void aModelThatCannotTellItsNextEventLeavesAtTheNextTickUnderEverySync(Platform platform) throws IOException {
        String coarse = FEEDBACK.replace("end: 200", "end: 200, resolution: 0.1");
        List<String> expected =
                exits(coarse.formatted(4, "{model: {door: {type: station, time: 0.3, to: Shop}}}"), "sequential");
        assertThat(expected).hasSizeGreaterThan(40);

        String oven = oven(platform, "step: 0.1, ", "stages: [0.22], loop: unknown_events");
        for (String sync : List.of("sequential", "ner", "tar")) {
            assertThat(exits(coarse.formatted(4, oven), sync)).as(sync).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "JAVA_8, driven, 0",
        "JAVA_8, unknown_events, 0",
        "JAVA_8, within_events, 480",
        "MONO, driven, 0",
        "MONO, unknown_events, 0",
        "DOTNET, within_events, 480"
    })
    void itsFiguresStartWithTheEventsAtTheEndOfTheWarmUp(Platform platform, String loop, int clock) throws IOException {
        String keys = loop.equals("unknown_events") ? FINEST_STEP : "";
        RunResults run = RunResults.of(
                folder, STEADY.formatted(oven(platform, keys, "stages: [3], loop: " + loop + ", clock: " + clock)));

        JsonNode blocks = run.summary().at("/federates/Oven/blocks");
        assertThat(blocks.at("/oven/count").asText()).isEqualTo("6");
        assertThat(figures(blocks.get("finishes"), "count", "mean", "sd", "min", "max"))
                .containsExactly(new double[] {6, clock + 19, 4 * Math.sqrt(3.5), clock + 9, clock + 29}, within(1e-6));
        assertThat(figures(blocks.get("inside"), "mean", "min", "max", "last"))
                .containsExactly(new double[] {15.0 / 21, 0, 1, 1}, within(1e-6));
        assertThat(blocks.at("/run/clock").asInt()).isEqualTo(clock + 30);
        // The chart's spans are 0.3 long, and those of the value 0 have no row. Seven parts each stay for 3, the first
        // from 2.
        List<String> chart = run.csv("charts").stream()
                .filter(row -> row.startsWith("Oven,inside,level,"))
                .toList();
        assertThat(chart.get(0)).startsWith("Oven,inside,level,1.8,2.1,0.3333");
        assertThat(chart.stream()
                        .mapToDouble(row -> 0.3 * Double.parseDouble(row.substring(row.lastIndexOf(',') + 1)))
                        .sum())
                .isCloseTo(21, within(1e-6));
        assertThat(run.summary().path("notes").findValuesAsText("text"))
                .isEqualTo(
                        clock == 0
                                ? List.of()
                                : List.of(
                                        "Its clock stood at 480 when the run began, so that is the federation's time 0."));
    }

    @ParameterizedTest
    @EnumSource
    void everyKindOfAttributeAndSettingCrossesUnchanged(Platform platform) throws IOException {
        String label = "\u0130stanbul \u0131\u015f\u0131k \ud83d\udeb2";
        String order = "order: {serial: 9007199254740993, label: " + label + ", route: [cut, 007, 5], urgent: true}";
        RunResults run = RunResults.of(folder, """
                time: {end: 10}
                entities:
                  Order:
                    {gr\u00f6sse: double, serial: long, label: text, route: list of string, masses: list of double,
                     due: optional int, urgent: optional bool}
                federates:
                  Shop: {model: {post: {type: delay, time: 1, to: Oven}}}
                  Oven: %s
                links:
                  - {from: Oven, to: Shop, entity: Order, entry: post}
                  - {from: Shop, to: Oven, entity: Order, entry: Giri\u015f, travel: 2}
                """.formatted(oven(platform, "notice: 1.5, ", order)));

        assertThat(Files.readAllLines(run.folder().resolve("Oven.log")))
                .containsExactly("Oven#1 9007199254740993 " + label, "\"\\", "cut+007+5");
        JsonNode blocks = run.summary().at("/federates/Oven/blocks");
        assertThat(figures(blocks.get("order"), "size", "mass0", "mass1", "right"))
                .containsExactly(0.1, 1.0 / 3, -2e-300, 1);
        assertThat(blocks.at("/filed/time_in_system/mean").asDouble()).isEqualTo(4.5);
    }

    @ParameterizedTest
    @EnumSource(names = {"JAVA_8", "MONO"})
    void eachReplicationHasItsNumberAndItsOwnSeed(Platform platform) throws IOException {
        RunResults run =
                RunResults.of(folder, STEADY.formatted(oven(platform, "", "stages: [3]")), "--replications", 3);

        JsonNode block = run.summary().at("/intervals/Oven/run");
        assertThat(block.at("/replication/values").valueStream().map(JsonNode::asInt))
                .containsExactly(1, 2, 3);
        assertThat(block.at("/seed/values")).hasSize(3).doesNotHaveDuplicates();
    }

    /** The model sleeps through its seven events, all in one window, for longer than its timeout. */
    @ParameterizedTest
    @EnumSource(names = {"JAVA_8", "MONO"})
    void aModelThatGetsOnWithoutComputingIsNotHung(Platform platform) throws IOException {
        String scenario = STEADY.formatted(oven(platform, "timeout: 1500ms, ", "stages: [0.001], mishap: slow"))
                .replace("{end: 30, warmup: 9}", "{end: 10000}")
                .replace("every: 4", "every: 0.1, count: 7")
                .replace("travel: 1}", "travel: 5000}");

        assertThat(RunResults.of(folder, scenario).exits()).isEqualTo(7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            throws    | Exception: the oven is cold
            link      | there is no link for Part to 'Shoq'. The federate's links are: Part to Shop
            attribute | Part has no attribute 'sise'. It has: size, due
            type      | unknown entity type 'Prat'. The scenario has: Part
            delay     | a delay must be a number from 0, but is -0.5
            setting   | the federate's 'settings' has no 'stagse'. It has: stages, mishap
            fraction  | , since it is 2.5
            absent    | 'due' of Part cannot be read as Double, since it is absent
            handler   | Arrival() for the entry 'door'
            early     | Move the clock to the granted time, even if no event falls on it
            late      | the model's clock reads 1002.5, but Tandem has granted it only up to 2
            stuck     | It must also run the events that fall exactly on the granted time
            """)
    void anErrorNamesTheModelsLine(String mishap, String message) throws IOException {
        for (Platform platform :
                mishap.matches("throws|link") ? List.of(Platform.values()) : List.of(Platform.JAVA, Platform.MONO)) {
            String oven = oven(platform, "", "stages: [3], mishap: " + mishap);
            Path scenario = Files.writeString(
                    folder.resolve("s.yaml"), STEADY.formatted(oven).replace(", warmup: 9", ""));
            List<String> source = Files.readAllLines(platform.oven());
            int line = IntStream.range(0, source.size())
                    .filter(i -> source.get(i).matches(".*; // .*\\b" + mishap + "\\b.*"))
                    .findFirst()
                    .orElseThrow();

            Invocation run = tandem("run", scenario, "--out", folder.resolve("out"));

            assertThat(run.status()).isNotZero();
            assertThat(run.err().lines().filter(each -> each.contains("federate Oven failed")))
                    .as(run.err())
                    .singleElement()
                    .asString()
                    .contains(message, "(Oven" + platform.ending() + ", line " + (line + 1) + ")");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"JAVA", "MONO"})
    void sharingIsRefusedRatherThanIgnored(Platform platform) throws IOException {
        Path scenario = Files.writeString(
                folder.resolve("s.yaml"), STEADY.formatted(oven(platform, "capacities: {door: 1}, ", "stages: [3]")));

        assertThat(tandem("run", scenario, "--out", folder.resolve("out")).err())
                .contains("federate Oven failed", "cannot share resources or wait for places");
    }

    /** The oven fails at 5, so the shop, which waits on it, cannot finish. */
    @ParameterizedTest
    @EnumSource(names = {"JAVA", "MONO"})
    void aRunThatStopsShortDoesNotLookWholeToTheProgram(Platform platform) throws IOException {
        Path scenario = Files.writeString(folder.resolve("s.yaml"), """
                time: {end: 30}
                entities: {Part: {}}
                federates:
                  Source: {model: {orders: {type: source, entity: Part, first: 0, every: 4, to: Oven}}}
                  Oven: %s
                  Shop: %s
                links:
                  - {from: Source, to: Oven, entity: Part, entry: door, travel: 2}
                  - {from: Oven, to: Shop, entity: Part, entry: door, travel: 1}
                """.formatted(
                        oven(platform, "", "stages: [3], mishap: throws"), oven(platform, "", "stages: [3]")));

        assertThat(tandem("run", scenario, "--sync", "sequential", "--out", folder.resolve("out"))
                        .out())
                .containsPattern("Shop +inside +level");
        assertThat(folder.resolve("out/Shop.partial.log"))
                .content()
                .contains("TandemException: Tandem has stopped the run at time", "before its end");
    }

    static String oven(Platform platform, String keys, String settings) {
        return "{process: {source: ['%s', '%s'], environment: %s, %ssettings: {%s}}}"
                .formatted(platform.oven(), platform.eventList(), platform.environment(), keys, settings);
    }

    private List<String> exits(String scenario, String sync) throws IOException {
        return RunResults.of(folder, scenario, "--sync", sync, "--trace").csv("trace").stream()
                .filter(row -> row.contains(",exit,"))
                .toList();
    }

    private static double[] figures(JsonNode block, String... names) {
        return List.of(names).stream()
                .mapToDouble(name -> block.path(name).asDouble(Double.NaN))
                .toArray();
    }
}
