package io.tandemsim.ets;

import static io.tandemsim.ets.Samples.yaml;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.ets.internal.text.InputLimits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DocumentLoaderTest {
    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true"
    })
    void everyUnicodeEncodingGivesTheSameText(String charset, boolean marked) throws IOException {
        Node document = read("a.yaml", ((marked ? "\uFEFF" : "") + "a: 1\r\nname: Köln\r\n").getBytes(charset));

        assertThat(document.entries().get(0).key().text()).isEqualTo("a");
        assertThat(value(document, "name").text()).isEqualTo("Köln");
        assertThat(value(document, "name").place().line()).isEqualTo(2);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aLegacyCodePageIsReadWithAWarning() throws IOException {
        Node document = read("a.yaml", "a: 1\nname: Köln €\n".getBytes("windows-1252"));

        assertThat(value(document, "name").text()).isEqualTo("Köln €");
        assertThat(warnings).singleElement().asString().contains("a.yaml:2", "Windows-1252");
    }

    @Test
    void aStrayByteInUtf8IsRefusedAndNotReadAsACodePage() {
        byte[] bytes = "name: Köln café\nunit: x".getBytes(UTF_8);
        bytes[bytes.length - 1] = (byte) 0xe9;

        assertThatThrownBy(() -> read("a.yaml", bytes)).hasMessageContaining("a.yaml:2: this is not valid UTF-8");
    }

    @Test
    void aNoBreakSpaceIsPointedOut() {
        assertThatThrownBy(() -> yaml("a:\u00a01\nb: 2")).hasMessageContaining("Line 1 has a no-break space");
    }

    @Test
    void jsonMayBeIndentedWithTabs() throws IOException {
        Node document = read("a.json", "{\n\t\"a\": {\n\t\t\"b\": 0.10\n\t}\n}".getBytes(UTF_8));
        Node b = value(value(document, "a"), "b");

        assertThat(b.number()).isEqualByComparingTo("0.1");
        assertThat(b.place().line()).isEqualTo(3);
    }

    @Test
    void brokenJsonNamesItsLine() {
        assertThatThrownBy(() -> read("a.json", "{\n\"a\": 1,\n}".getBytes(UTF_8)))
                .hasMessageContaining("a.json:3: not valid JSON");
    }

    @Test
    void namesThatLookLikeOtherThingsStayText() {
        assertThat(yaml("[NO, on, 010, 1e3, null]").list())
                .extracting(Node::name)
                .containsExactly("NO", "on", "010", "1e3", "null");
    }

    @Test
    void accentsAreTheSameNameHoweverTheyAreComposed() {
        assertThat(yaml("Cafe\u0301").name()).isEqualTo("Café");
        assertThatThrownBy(() -> yaml("Café: 1\nCafe\u0301: 2")).hasMessageContaining("repeated key");
    }

    @Test
    void aMergedMapGivesDefaults() {
        Node second = value(yaml("a: &base {x: 1, y: 2}\nb: {<<: *base, y: 3}"), "b");

        assertThat(value(second, "x").text()).isEqualTo("1");
        assertThat(value(second, "y").text()).isEqualTo("3");
    }

    @Test
    void aliasesCannotMultiplyWithoutLimit() {
        StringBuilder bomb = new StringBuilder("a0: &a0 [x, x]\n");
        for (int i = 1; i < 40; i++) {
            bomb.append("a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1));
        }

        assertThatThrownBy(() -> yaml(bomb.toString())).hasMessageContaining("more than 5000000 values");
    }

    @Test
    void aliasesCannotRepeatALongTextWithoutEnd() {
        String text = "a: &a " + "x".repeat(1 << 20) + "\nb: [" + "*a, ".repeat(200) + "]";

        assertThatThrownBy(() -> yaml(text)).hasMessageContaining("s.yaml:2: the file holds more than 128 MiB of text");
    }

    @Test
    void nestingThroughAliasesIsLimited() {
        String text = "a: &a " + "[".repeat(60) + "]".repeat(60) + "\nb: " + "[".repeat(40) + "*a" + "]".repeat(40);

        assertThatThrownBy(() -> yaml(text)).hasMessageContaining("s.yaml:2: nesting is deeper than 100 levels");
        assertThat(yaml(text.replace("[*a]", "*a")).entries()).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.json | {"a": [1, 2, ]} | Remove the comma after the last item
            a.json | {"a": 1,~} | Remove the comma after the last item
            a.json | // Shop~{} | JSON has no comments
            a.json | ```json~{}~``` | Remove the lines that start with ```
            a.yaml | ```yaml~{}~``` | Remove the lines that start with ```
            """)
    void aUsualSlipGetsItsRemedy(String name, String text, String remedy) {
        assertThatThrownBy(() -> read(name, text.replace('~', '\n').getBytes(UTF_8)))
                .hasMessageContaining(remedy);
    }

    @Test
    void nestingIsLimited() {
        assertThatThrownBy(() -> yaml("[".repeat(10_000))).hasMessageContaining("deeper than 100 levels");
    }

    @Test
    void anOversizedFileIsRefused() {
        assertThatThrownBy(() -> read("a.yaml", new byte[InputLimits.MAX_FILE_BYTES + 1]))
                .hasMessageContaining("limit of 32 MiB");
    }

    @Test
    void aMissingFileSuggestsItsNeighbour() throws IOException {
        Files.writeString(folder.resolve("factory.yaml"), "a: 1");

        assertThatThrownBy(() -> Node.read(folder.resolve("factory.yml"), warnings::add))
                .hasMessageEndingWith("factory.yml: no such file. Did you mean 'factory.yaml'?");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a: 1~b: 2~a: 3 | s.yaml:3: repeated key 'a', first given on line 1",
                "a: 1~---~b: 2 | s.yaml:3: a second document",
                "a: 1~b: *c | s.yaml:2: unknown anchor 'c'",
                "a: &a [*a] | s.yaml:1: unknown anchor 'a'",
                "a: 1~b: {c: 2~d: 3 | s.yaml:3: not valid YAML",
                "a: 1~b: x\u0001y | s.yaml:2: not valid YAML: it holds character U+0001",
                "'# only a comment' | s.yaml:1: the file is empty"
            })
    void brokenYamlNamesItsLine(String text, String message) {
        assertThatThrownBy(() -> yaml(text.replace('~', '\n'))).hasMessageStartingWith(message);
    }

    private Node read(String name, byte[] bytes) throws IOException {
        return Node.read(Files.write(folder.resolve(name), bytes), warnings::add);
    }

    private static Node value(Node map, String key) {
        return map.find(key).orElseThrow();
    }
}
