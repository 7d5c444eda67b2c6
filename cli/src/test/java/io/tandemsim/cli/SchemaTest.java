package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.tandemsim.cli.internal.options.PackageFactory;
import io.tandemsim.csp.Federation;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.ScenarioException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** The JSON Schema against the parser, and the other things that help a user begin. */
class SchemaTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String TEXT = tandem("schema").out();
    private static final Schema SCHEMA =
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(TEXT);

    /** It has every kind of map that a scenario can. */
    private static final Path EVERY_KEY = Path.of("src/test/resources/every-map.yaml");

    @TempDir
    Path folder;

    @Test
    void itAcceptsEveryShippedScenarioAndRandomOnes() throws IOException {
        List<String> texts = new ArrayList<>(List.of(Files.readString(EVERY_KEY)));
        try (Stream<Path> files = Files.walk(Invocation.CHECKOUT.resolve("scenarios"))) {
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".yaml")).toList()) {
                texts.add(Files.readString(file));
            }
        }
        texts.removeIf(text -> !text.contains("\nfederates:"));
        LongStream.range(0, 30)
                .forEach(seed ->
                        texts.add(new RandomScenario(seed * 0x9e3779b97f4a7c15L, RandomScenario.Mix.SHARING).yaml()));

        assertThat(texts)
                .hasSizeGreaterThan(45)
                .allSatisfy(text -> assertThat(faults(tree(text))).as(text).isEmpty());
    }

    /** Every keyword of the schema, and one of neither, is tried in every map. Each must be unknown to both or to neither. */
    @Test
    void itKnowsTheSameKeysAsTheParserInEveryPlace() throws IOException {
        Set<String> keywords = new TreeSet<>(Set.of("zzz"));
        JSON.readTree(TEXT)
                .findValues("properties")
                .forEach(properties -> properties.fieldNames().forEachRemaining(keywords::add));
        ObjectNode scenario = (ObjectNode) tree(Files.readString(EVERY_KEY));
        List<ObjectNode> maps = new ArrayList<>();
        collect(scenario, maps);
        assertThat(parse(scenario)).isEmpty();
        maps.removeIf(map -> !parse(scenario, map, "zzz").contains("unknown key 'zzz'"));

        assertThat(maps).hasSizeGreaterThan(35);
        for (ObjectNode map : maps) {
            // Routes come in several forms, whose keys the schema does not keep apart.
            boolean route = parse(scenario, map, "zzz").contains("in a route");
            for (String keyword :
                    keywords.stream().filter(each -> !map.has(each)).toList()) {
                String error = parse(scenario, map, keyword);
                map.put(keyword, 1);
                boolean schemaRefuses =
                        faults(scenario).stream().anyMatch(fault -> fault.contains("'" + keyword + "' is not defined"));
                map.remove(keyword);
                assertThat(schemaRefuses)
                        .as("%s in %s: %s", keyword, map, error)
                        .isEqualTo(error.contains("is not possible here")
                                || error.contains("unknown key '" + keyword + (route ? "' in a route" : "'")));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        end: 100 | end: -1
        servers: 2 | servers: 1.5
        type: delay | type: wait
        n: int | n: integer
        , entry: s} | }
        {mean: 2} | {}
        dates: dmy | dates: dym
        """)
    void bothRefuseWrongValues(String right, String wrong) throws IOException {
        JsonNode scenario = tree(Files.readString(EVERY_KEY).replace(right, wrong));

        assertThat(parse(scenario)).isNotEmpty();
        assertThat(faults(scenario)).isNotEmpty();
    }

    @Test
    void theStarterRunsAndIsNeverWrittenOverAnotherFile() throws IOException {
        Path file = folder.resolve("new/shop.yaml");
        tandem("init", file).succeeds();

        assertThat(faults(tree(Files.readString(file)))).isEmpty();
        assertThat(file.resolveSibling("tandem.schema.json")).hasContent(TEXT);
        assertThat(tandem("run", file, "--out", folder).succeeds().err()).isEmpty();
        Files.writeString(file, "mine");
        assertThat(tandem("init", file).status()).isEqualTo(2);
        assertThat(file).hasContent("mine");
    }

    @Test
    void completionKnowsCommandsOptionsAndValues() {
        assertThat(tandem("completion").succeeds().out()).contains("compare", "--replications", "\"sequential\"");
    }

    private static JsonNode tree(String yaml) {
        return JSON.valueToTree(new Load(LoadSettings.builder().build()).loadFromString(yaml));
    }

    private static List<String> faults(JsonNode scenario) {
        return SCHEMA.validate(scenario).stream().map(Object::toString).toList();
    }

    private static void collect(JsonNode node, List<ObjectNode> maps) {
        if (node instanceof ObjectNode map) {
            maps.add(map);
        }
        node.forEach(child -> collect(child, maps));
    }

    private String parse(JsonNode scenario, ObjectNode map, String extraKey) {
        map.put(extraKey, 1);
        String error = parse(scenario);
        map.remove(extraKey);
        return error;
    }

    /** The parser's complaint, if any. */
    private String parse(JsonNode document) {
        try {
            Files.writeString(folder.resolve("rows.csv"), "at,n\n1,2\n");
            Scenario scenario = Scenario.of(
                    Node.read(Files.writeString(folder.resolve("s.json"), document.toString()), warning -> {}));
            new Federation(
                    scenario,
                    new PackageFactory(scenario, scenario.federates().values(), Duration.ZERO)::of,
                    OptionalLong.empty());
            return "";
        } catch (ScenarioException e) {
            return e.getMessage();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
