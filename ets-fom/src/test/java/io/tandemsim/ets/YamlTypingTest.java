package io.tandemsim.ets;

import static io.tandemsim.ets.Samples.yaml;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Valid YAML that seldom means what its writer meant. */
class YamlTypingTest {
    private final List<String> warnings = new ArrayList<>();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        {empirical: [2,5, 3,5, 4,25]} | s.yaml:1: '2,5' is read as two numbers
        [950, 1,200] | '1,200' is read as two numbers
        [1,050] | '1,050' is read as two numbers
        [1,5 h] | '1,5 h' is read as two numbers
        {cases: {“urgent”: fast}} | s.yaml:1: the curly quotes in '“urgent”' are part of the value
        class: ‘urgent’ | the curly quotes in
        class: „eilig“ | the curly quotes in
        """)
    void getsAWarning(String text, String warning) {
        yaml(text, warnings);

        assertThat(warnings).singleElement().asString().contains(warning);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[2, 5, 3]",
                "[2,5,3,0]",
                "[1,2,3,\n 4,5,6]",
                "[2.5,3, 4]",
                "[[1,2], [3,4]]",
                "[a,b, c]",
                "name: St Anne’s",
                "name: '“urgent”'"
            })
    void isToldFromOrdinaryText(String text) {
        yaml(text, warnings);

        assertThat(warnings).isEmpty();
    }
}
