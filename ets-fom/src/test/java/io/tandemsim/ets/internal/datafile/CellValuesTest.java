package io.tandemsim.ets.internal.datafile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.ets.ScenarioException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Numbers, durations and attribute values in the cells of a data file. The scenario counts minutes. */
class CellValuesTest {
    private DataFolder data;

    @BeforeEach
    void makeFolder(@TempDir Path folder) {
        data = new DataFolder(folder);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        Time~5 min~1.5 h~90s~00:05:30~1h 30m~PT2M~0 days 00:01:00 | 5 90 1.5 5.5 90 2 1
        No;Time~1;1,5 Std.~2;1.200,0 s~3;0:00:01,5 | 90 20 0.025
        Time (mm:ss)~05:30~04:45~1:02:30 | 5.5 4.75 62.5
        Time (mm.ss)~5.30~4.45 | 5.5 4.75
        Time~12:05:30 AM~1:30 AM | 5.5 90
        Time [h:mm]~5:30 | 330
        Time~05:30.6~04:45 | 5.51 4.75
        Time~5:30 min~1:30 h | 5.5 90
        No,Time~,[s]~1,90 | 1.5
        No,Time~-,hours~1,1.5~2,0:30 | 90 30
        No,Time~,min~1,5:30 | 5.5
        No,Time~id,seconds per part~1,30 | 0.5
        Time,Unit~30,S~2,H~5,MIN | 0.5 120 5
        Time,Size~30,S~2,M | 30 2
        Time (min)~5 | 5
        Time~１２．５ | 12.5
        Time~2,5~1,200 | 2.5 1.2
        Time~"1,200.5"~950 | 1200.5 950
        Time~1 200~1'300~"1,23,456" | 1200 1300 123456
        No,Time~1,1.234~2,12 | 1.234 12
        No;Time~1;1,234~2;12 | 1.234 12
        Time~950~"1,200"~"1,050"~870 | 950 1200 1050 870
        No;Time~1;950~2;1.200 | 950 1200
        Mass;Time~2,5;1.200 | 1200
        Mass,Time~2.5,"1,200" | 1200
        No,Time~1,="5" | 5
        """)
    void durationsAreReadAsMeant(String text, String minutes) {
        assertThat(data.write(text).durations("")).isEqualTo(minutes);
        assertThat(data.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        Time~950~"1,234" | data:3: '1,234' may be thousands | decimal: point | 950 1234
        Time~"1,200"~"1,050" | data:2: '1,200' may be thousands | decimal: comma | 1.2 1.05
        Time~950~1.200 | data:3: '1.200' may be thousands | decimal: comma | 950 1200
        No;Time~1;950~2;1,200 | data:3: '1,200' may be thousands | decimal: point | 950 1200
        Mass\tTime~2,5\t1.200 | data:2: '1.200' may be thousands | decimal: comma | 1200
        Time (mm:ss)~330 | data:2: '330' is not in the form mm:ss | unit: s | 5.5
        """)
    void whatIsAmbiguousStopsUntilAKeySettlesIt(String text, String error, String keys, String minutes) {
        data.write(text);

        assertThatThrownBy(() -> data.durations(""))
                .isInstanceOf(ScenarioException.class)
                .hasMessageContaining(error);
        assertThat(data.durations(keys)).isEqualTo(minutes);
        assertThat(data.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        Time | 05:30 | 330 | 'unit: h:mm' or 'unit: mm:ss' | unit: mm:ss | 5.5
        Time | 1.200~1.050 | 1.2 1.05 | 'decimal: comma' | decimal: comma | 1200 1050
        Time | 30 s~45 | 0.5 45 | data:3: '45' has no unit | unit: s | 0.5 0.75
        Time | 0.003472222 | 0.003472 | 'unit: day' | unit: day | 5
        Time (s) | 90 | 1.5 | converted from s | unit: none | 90
        Time (sec/part) avg | 90 | 1.5 | converted from sec | unit: none | 90
        Time | 9.03~8.06~7.09~6.12~5.15~4.18~3.21~2.24~1.27~1.30 | 9.03 8.06 7.09 6.12 5.15 4.18 3.21 2.24 1.27 1.3 | all end in .00 to .59 | unit: mm.ss | 9.05 8.1 7.15 6.2 5.25 4.3 3.35 2.4 1.45 1.5
        wait_hours | 2 | 120 | converted from hours | unit: h | 120
        waitSeconds | 90 | 1.5 | converted from seconds | unit: s | 1.5
        Stay in days | 1 | 1440 | converted from days | unit: day | 1440
        Lead (months) | 2 | 2 | cannot be converted | unit: none | 2
        Time (mm:ss) | 05:30:00 | 330 | when minutes and seconds are typed in | unit: h:mm:ss | 330
        """)
    void aGuessGetsAWarningUntilAKeySettlesIt(
            String heading, String rows, String guess, String warning, String keys, String settled) {
        String column = "column: " + heading + ", ";

        assertThat(data.write(heading + "~" + rows).durations(column)).isEqualTo(guess);
        assertThat(data.warnings).anyMatch(each -> each.contains(warning));

        data.warnings.clear();
        assertThat(data.durations(column + keys)).isEqualTo(settled);
        assertThat(data.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"Line S", "Same day", "Time std", "Second pass", "Hora"})
    void aHeadingThatOnlyResemblesAUnitConvertsNothing(String heading) {
        assertThat(data.write(heading + "~5").durations("column: " + heading)).isEqualTo("5");
        assertThat(data.warnings).isEmpty();
    }

    @Test
    void weightsMayBePercentages() {
        assertThat(data.write("Time,Share~5,25%~7,75%~Total,100%").durations("weights: Share"))
                .isEqualTo("5 7 weights: 0.25 0.75");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        a: double | a~5 min~1.5 h~00:00:30 | | 5.0 90.0 0.5
        a: int | a~2 h | | 120
        a: double | a~2 | unit: {a: h} | 120.0
        a: double | a (mm:ss)~5:30 | | 5.5
        a: double | a~$1,200.50~(3.00)~4-~5 € | | 1200.5 -3.0 -4.0 5.0
        a: double | a (kg)~12 kg | | 12.0
        a: double | a (m)~12 m | | 12.0
        a: long | a~9007199254740993~1.0E3 | | 9007199254740993 1000
        a: optional int | a~NA~3 | | Optional.empty Optional[3]
        a: bool | a~T~FALSCH~X~0.0 | | true false true false
        a: text | a~NA~None | missing: [] | NA None
        dueDay: int | Due.Day~3 | | 3
        """)
    void attributesAreReadAsMeant(String attribute, String cells, String keys, String values) {
        data.attributes = attribute;
        data.write("Time;" + cells.replace("~", "~0;"));

        assertThat(data.orders(keys)).isEqualTo("0[" + values.replace(" ", "] 0[") + "]");
        assertThat(data.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        a: double | 5 m | may be metres or minutes
        a: int | 90 s | declare 'a' as double
        a: double | 12% | must be of type double
        a: double | 5k | must be of type double
        a: double | NA | give 'a' a value for such rows under 'attributes'
        """)
    void anAttributeThatCouldBeMisreadIsRefused(String attribute, String cell, String error) {
        data.attributes = attribute;

        assertThatThrownBy(() -> data.write("Time,a~0," + cell).orders("")).hasMessageContainingAll("data:2: ", error);
    }

    @Test
    void naIsAnEmptyNumberButStaysTextUntilAKeySaysOtherwise() {
        data.attributes = "region: text, mass: double";
        data.defaults = "region: EU, mass: 2";
        data.write("Time,region,mass~0,NA,NA");

        assertThat(data.orders("")).isEqualTo("0[NA, 2.0]");
        assertThat(data.warnings).singleElement().asString().contains("data:2: 'NA' is read as text", "missing: 'NA'");
        assertThat(data.orders("missing: NA")).isEqualTo("0[EU, 2.0]");
    }

    @Test
    void aColumnOfUnitsConvertsAnAttributeWithAWarning() {
        data.attributes = "work: double";

        assertThat(data.write("Time,Work,Unit~0,2,H").orders("")).isEqualTo("0[120.0]");
        assertThat(data.orders("unit: {Work: none}")).isEqualTo("0[2.0]");
        assertThat(data.warnings).singleElement().asString().contains("from those in the next column");
    }

    @Test
    void aHeadingsUnitDoesNotConvertAnAttributeButARowOfUnitsDoes() {
        data.attributes = "work: double";

        assertThat(data.write("Time,Work (h)~0,2").orders("")).isEqualTo("0[2.0]");
        assertThat(data.write("Time,Work~min,h~0,2").orders("")).isEqualTo("0[120.0]");
        assertThat(data.warnings)
                .satisfiesExactly(
                        heading -> assertThat(heading).contains("is not converted", "unit: {"),
                        row -> assertThat(row).contains("is converted"));
    }
}
