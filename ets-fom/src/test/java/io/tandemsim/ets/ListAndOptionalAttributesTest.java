package io.tandemsim.ets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected bytes are worked out from the padding rules of IEEE 1516.2. */
class ListAndOptionalAttributesTest {
    /** The names E, a and b. It ends after 21 bytes, so the next boundary is at 24 for any attribute. */
    private static final String HEADER = "00000001 45000000 00000001 61000000 00000001 62000000";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x: list of int                                | x: [1, 2]       | 00000002 00000001 00000002
            x: list of string                             | x: [a, bc]      | 00000002 00000001 61000000 00000002 6263
            x: list of text                               | x: [a, b]       | 00000002 00000001 00610000 00000001 0062
            x: optional bool                              | x: false        | 00000001 00000000
            x: optional string                            | x: ""           | 00000001 00000000
            x: optional string                            | x: null         | 00000000
            x: list of double, y: optional double, n: int | x: [1.5], n: 26 | 00000001 00000000 3ff80000 00000000 00000000 0000001a
            n: int, x: optional long                      | n: 7, x: -1     | 00000007 00000000 00000001 00000000 ffffffff ffffffff
            n: int, x: list of long, y: long              | n: 7, y: 1      | 00000007 00000000 00000000 00000000 00000000 00000001
            """)
    void arraysAreAlignedAsTheirElementsAre(String declarations, String given, String bytes) {
        EntityType type = type(declarations);
        List<Object> values = values(type, given);
        EtsRecord record = new EtsRecord(type, "a", "b");
        byte[] whole = hex(HEADER + bytes);

        assertThat(record.encode(entity(type, values))).isEqualTo(whole);
        assertThat(record.decode(whole)).isEqualTo(values);
        for (int length = 0; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> record.decode(cut)).isExactlyInstanceOf(IllegalArgumentException.class);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x: list of int  | 7fffffff 00000001          | an array claims 2147483647 elements
            x: list of int  | ffffffff                   | an array claims -1 elements
            x: optional int | 00000002 00000001 00000002 | the optional attribute x has 2 values
            """)
    void aWrongLengthIsRefused(String declaration, String bytes, String message) {
        assertThatThrownBy(() -> new EtsRecord(type(declaration), "a", "b").decode(hex(HEADER + bytes)))
                .hasMessageContaining(message);
    }

    @Property(seed = "1516", tries = 200)
    void anyValuesComeBackUnchanged(
            @ForAll List<String> words,
            @ForAll Optional<Double> due,
            @ForAll Optional<Integer> size,
            @ForAll List<Long> serials) {
        EntityType type = type("a: list of text, b: optional double, c: optional int, d: list of long");
        EtsRecord record = new EtsRecord(type, "a", "b");
        List<Object> values = List.of(words, due, size, serials);

        assertThat(record.decode(record.encode(entity(type, values)))).isEqualTo(values);
    }

    @Test
    void whatNothingSetsIsAbsentOrEmpty() {
        EntityType type = type("due: Optional  DOUBLE, route: LIST OF string");

        assertThat(type.attributes())
                .map(EntityType.Attribute::declaration)
                .containsExactly("optional double", "list of string");
        for (String given : List.of("", "due: ~, route: []", "due: , route: ")) {
            assertThat(values(type, given)).containsExactly(Optional.empty(), List.of());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x: [string]                | | as in 'list of string' or 'optional double'
            x: double?                 | | as in 'list of string' or 'optional double'
            x: list                    | | as in 'list of string' or 'optional double'
            x: list<int>               | | as in 'list of string' or 'optional double'
            x: optional list of string | | after either 'list of' or 'optional'
            x: list of strings         | | Did you mean 'string'?
            x: list of int   | x: 3      | 'x' must be a list of int in square brackets, but is '3'
            x: list of int   | x: [1, a] | must be of type int
            x: optional int  | x: [1]    | must be of type int
            x: int           | x: null   | must be of type int
            """)
    void mistakesShowTheRightForm(String declaration, String given, String message) {
        assertThatThrownBy(() -> values(type(declaration), given))
                .isInstanceOf(ScenarioException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anEntityChecksItsListAndKeepsACopy() {
        EntityType type = type("x: list of int");
        List<Integer> mine = new ArrayList<>(List.of(1));
        Entity entity = entity(type, List.of(mine));
        mine.add(2);

        assertThat(entity.values()).containsExactly(List.of(1));
        assertThatThrownBy(() -> entity(type, List.of(List.of(1L)))).hasMessageContaining("E.x is of type list of int");
        assertThatThrownBy(() -> entity(type("x: optional int"), List.of(1))).hasMessageContaining("optional int");
    }

    @Test
    void anOrderBookHasEmptyCellsAndBracketedLists(@TempDir Path folder) throws IOException {
        assertThat(orders(folder, "at,due,sizes\n1,2.5,\"[1, 200]\"\n2,,\n"))
                .containsExactly(List.of(Optional.of(2.5), List.of(1, 200)), List.of(Optional.empty(), List.of()));
        assertThatThrownBy(() -> orders(folder, "at,due,sizes\n1,2,\"1,200\"\n"))
                .hasMessageContaining("orders.csv:2: column 'sizes' must be a list of int in square brackets");
        assertThatThrownBy(() -> orders(folder, "at,due,sizes\n1,2,[x]\n")).hasMessageContaining("orders.csv:2:");
    }

    private static List<List<Object>> orders(Path folder, String csv) throws IOException {
        Files.writeString(folder.resolve("orders.csv"), csv);
        Node replay =
                Node.read(Files.writeString(folder.resolve("r.yaml"), "{file: orders.csv, time: at}"), warning -> {});
        Scenario scenario = scenario("due: optional double, sizes: list of int");
        return OrderBook.read(replay, scenario, scenario.entities().get("E"), List.of()).orders().stream()
                .map(OrderBook.Order::values)
                .toList();
    }

    private static Scenario scenario(String declarations) {
        return Models.scenario("time: {end: 9}\nfederates: {a: {model: m}}\nentities: {E: {" + declarations + "}}");
    }

    private static EntityType type(String declarations) {
        return scenario(declarations).entities().get("E");
    }

    private static List<Object> values(EntityType type, String given) {
        return type.values(Samples.yaml("{" + given + "}").entries());
    }

    private static Entity entity(EntityType type, List<Object> values) {
        return new Entity(type, new EntityId(0, 1), 0, values);
    }

    private static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }
}
