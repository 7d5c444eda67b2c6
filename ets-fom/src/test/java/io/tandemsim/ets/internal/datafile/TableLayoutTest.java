package io.tandemsim.ets.internal.datafile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.ets.ScenarioException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which row is the header, and which rows under it are data. */
class TableLayoutTest {
    private DataFolder data;

    @BeforeEach
    void makeFolder(@TempDir Path folder) {
        data = new DataFolder(folder);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",Event,Time~0,time,5~1,time,7~2,time,9",
                "\"\",\"Time\"~\"1\",5~\"2\",7~\"3\",NA~\"4\",9",
                "Time~~Batch,Time~B1,5~B2,7~B3,9",
                "Time,08:30~Plant,North~~Time,Batch~5,B1~7,B2~9,B3",
                "Batch,Time,~Name,Time,Note~B1,5,~B2,7,~B3,9,",
                "# Time,Mass~5,1~7,1~# a pause~9,1",
                "Batch,Time~-----,----~B1,5~B2,7~B3,9",
                "```csv~Batch,Time~B1,5~B2,7~B3,9~```",
                "| Batch | Time |~|---|---:|~| B1 | 5 |~| B2 | 7 |~| B3 | 9 |",
                "Timings~Batch,Time~B1,5~B2,7~Timings~\ufeffBatch,Time~B3,9",
                "Batch,Time~B1,5~B2,n/a~B3,7~B4,NULL~B5,#N/A~B6,NaN~B7,\\N~B8,9~B9,.",
                "Batch,Time~,min~B1,5~B2,7~B3,9",
                "Batch,Time,,,~B1,5,,Average,7~B2,7,,Total,21~B3,9,,,",
                "Who,Time~Ada,5~Bo,7~Max,9",
                "Job,Time~Count,5~Pick,7~Count,9",
                "Case,Time~Total hip,5~Total knee,7~Total hip,9",
                "Level,Time~Average,5~Hard,7~Average,9",
                "No,Customer,Time~1,Total,5~2,Esso,7~3,Shell,9",
                "Lot,Time,Remark~B1,5,~B2,7,Total~B3,9,average of two readings",
                "Remark,Time~fine,5~slower than we would like on average,7~fine,9",
                "No,Time,Rating~1,5,Good~2,7,Average~3,9,Poor",
                "State,Time~ND,5~SD,7~MN,9"
            })
    void anOrdinaryLayoutNeedsNoMessage(String text) {
        assertThat(data.write(text).durations("")).isEqualTo("5 7 9");
        assertThat(data.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        B1,5~B2,7~B3,9~Total,21~Average,7~Std dev,2 | 5 7 9 | lines 5-7
        B1,5~B2,7~B3,9~~Total time,21 | 5 7 9 | data:6
        Early,5~Early,7~Early Total,12~Late,9~Late,6~Late Total,15~Grand Total,27 | 5 7 9 6 | lines 4, 7-8
        Early,5~Early,7~Early Average,6~Late,9~Late Average,9~Grand Average,7 | 5 7 9 | lines 4, 6-7
        Früh,5~Früh,7~Früh Ergebnis,12~Spät,9~Spät Ergebnis,9~Gesamtergebnis,21 | 5 7 9 | lines 4, 6-7
        A,5~A,7~Total A,12~B,9~Total B,9~Total général,21 | 5 7 9 | lines 4, 6-7
        A,5~A,7~Subtotal,12~B,9~B,6 | 5 7 9 6 | data:4
        A,5~A,7~,12~B,9~B,6~,15~,27 | 5 7 9 6 | lines 4, 7-8
        Early Total,12~Early,5~Early,7~Late Total,15~Late,9~Late,6 | 5 7 9 6 | lines 2, 5
        Pagi,5~Pagi,7~Pagi Jumlah,12~Malam,9~Malam,6~Malam Jumlah,15 | 5 7 9 6 | lines 4, 7
        早番,5~早番,7~早番合計,12~遅番,9~遅番合計,9 | 5 7 9 | lines 4, 6
        B1,5~B2,7~B3,9~,21~,7 | 5 7 9 | lines 5-6
        B1,5~B2,7~B3,9~Σ,21~Ø,7 | 5 7 9 | lines 5-6
        B1,5~B2,7~B3,9~Overall,7 | 5 7 9 | data:5
        B1,5~B2,7~B3,9~count,3~mean,7~std,2~min,5~25%,6~50%,7~75%,8~max,9 | 5 7 9 | lines 5-12
        Total,21~B1,5~B2,7~B3,9 | 5 7 9 | data:2
        B1,5~B2,7~B3,9~合計,21 | 5 7 9 | data:5
        B1,5~B2,7~B3,9~Min,5~Max,9~Count,3~SD,2~90th percentile,8.6 | 5 7 9 | lines 5-9
        B1,5.2~B2,7.2~B3,9.2~Sum of all,21.7 | 5.2 7.2 9.2 | data:5
        B1,0:05:00~B2,0:07:00~Early Total,0:12:00~B3,0:09:00~B4,0:09:00~Late Total,0:18:00 | 5 7 9 9 | lines 4, 7
        B1,5~B2,7~B3,9~Total,20 | 5 7 9 | data:5
        """)
    void totalsAreNoObservations(String rows, String durations, String where) {
        assertThat(data.write("Batch,Time~" + rows).durations("")).isEqualTo(durations);
        assertThat(data.warnings).singleElement().asString().contains("summarises", where, "'skip: totals'");

        data.warnings.clear();
        assertThat(data.durations("skip: totals")).isEqualTo(durations);
        assertThat(data.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        Task,Time~Pick,2026-03-16 08:10~Count,2026-03-16 08:30~Count,2026-03-16 08:40 | 10 30 40 |
        Customer,Time~Ada,08:10~Bo,08:30~Max,08:40 | 10 30 40 |
        Customer,Time~Ada,10~Bo,30~Max,40 | 10 30 40 |
        Customer,Time~Esso,2026-03-16 08:10~Total,2026-03-16 08:40 | 10 40 |
        Customer,Item,Time~Ada,Nut,08:10~Bo,Nut,08:40~Max,Bolt,08:40 | 10 40 40 |
        Customer,Time~Ada,08:10~Bo,08:40~Max,08:40 | 10 40 40 | data:4: this row is read as data
        Customer,Time~Ada,10~Bo,20~Total Energies,30 | 10 20 30 | data:4: this row is read as data
        Date,Time~2026-03-16,08:10~2026-03-17,08:40 | 10 40 | as in 'time: [Date, Time]'
        Customer,Time,Mass~Ada,08:10,1~Bo,08:40,2~Total,,3 | 10 40 | data:4: this row summarises
        Time,Mass~08:10,1~08:40,2~Total,3 | 10 40 | data:4: this row summarises
        Time,Mass~08:10,1~08:40,2~,3 | 10 40 | data:4: this row summarises
        Customer,Time~Ada,10~Bo,40~Total,50 | 10 40 | data:4: this row summarises
        Customer,Time~Ada,2026-03-16 08:10~Bo,2026-03-16 08:40~Total,2 | 10 40 | data:4: this row summarises
        Customer,Time~Ada,2026-03-16 08:10~Exported on,2026-03-18 09:00 | 10 | data:3: this row summarises
        Time,Mass~08:10,1~08:40,2~~(2 rows affected) | 10 40 | data:5: this row seems to be a note
        No,Time,Mass~North,,~1,08:10,1~South,,~2,08:40,2 | 10 40 | lines 2, 4
        No,Time,Mass~,hh:mm,kg~1,08:10,1 | 10 |
        No,Time,Mass~,,kg~1,08:10,1 | 10 |
        No,Time,Mass,~,,Gross,Net~1,08:10,2,1 | 10 | data:2: this row seems to be part of the header
        """)
    void anOrderIsToldFromATotalOrANote(String text, String times, String warning) {
        assertThat(data.write(text).orders("")).isEqualTo(times);
        assertThat(data.warnings).hasSize(warning == null ? 0 : 1).allMatch(each -> each.contains(warning));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        A,5~A,7~Subtotal,13~B,9~B,6 | data:4: 'Subtotal' suggests a summary | skip: 4 | 5 7 9 6
        A,5~A,7~Subtotal,13~B,9~B,6 | Add 'skip: 4' or 'keep: 4' beside 'file' | keep: 4 | 5 7 13 9 6
        B1,5~B2,7~Total,12~Target,6 | data:5: this row follows the summary on line 4 | skip: 4- | 5 7
        B1,5~B2,7~Total,12~Target,6~Limit,8 | data:5: this row follows the summary on line 4 | skip: 4- | 5 7
        Early,12~B1,5~B2,7~Late,9~B3,9~Grand Total,21 | data:7: the rows above add up to twice | skip: [2, 5, 7] | 5 7 9
        B1,5~B2,about 7~B3,9 | data:3: column 'Time' must be a number, or a duration | skip: [3] | 5 9
        B1,5~B2,#DIV/0!~B3,9 | "missing: '#DIV/0!'" if it means no value | missing: '#DIV/0!' | 5 9
        B1,5~B2,-999~B3,9 | data:3: column 'Time' must be 0 or more | missing: [-999] | 5 9
        B1,5~B2,7~~Worker,Age~Ada,41 | data:5: column 'Time' must be a number | skip: 5-6 | 5 7
        """)
    void whatIsAmbiguousStopsUntilAKeySettlesIt(String rows, String error, String keys, String durations) {
        data.write("Batch,Time~" + rows);

        assertThatThrownBy(() -> data.durations(""))
                .isInstanceOf(ScenarioException.class)
                .hasMessageContaining(error);
        assertThat(data.durations(keys)).isEqualTo(durations);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        Time~5~7~9~21 | 5 7 9 21 | data:5: this row is read as data, but may summarise | skip: 5 | 5 7 9
        Lot,Time~a,5~b,7~c,9~Jumla,21 | 5 7 9 21 | data:5: this row is read as data | keep: all | 5 7 9 21
        Lot,Time~a,5~b,7~c,9~Jumla,21~Wastani,7 | 5 7 9 21 7 | data:5: this row is read as data | skip: 5- | 5 7 9
        Lot,Time~a,5~b,7~c,9~,7 | 5 7 9 7 | data:5: this row is read as data | skip: 5 | 5 7 9
        Op,Time~Eye,20~Eye,25~Total hip,45~Hernia,50 | 20 25 45 50 | data:4: this row is read as data | keep: 4 | 20 25 45 50
        Times in seconds~Lot,Time~a,30 | 30 | a title speaks of seconds | unit: s | 0.5
        Who,Time~Ada,5~Bo,9~Max,9 | 5 9 | data:4: this row summarises | keep: 4 | 5 9 9
        Lot,Time~a,5~b,-~c,9 | 5 9 | data:3: a dash is read as no value | missing: '-' | 5 9
        Lot,Time~a,5~~Lot,Time,Note~b,7,x | 7 | but line 1 may also be one | header: 4, skip: 9 | 7
        """)
    void aGuessGetsAWarningUntilAKeySettlesIt(String text, String guess, String warning, String keys, String settled) {
        assertThat(data.write(text).durations("")).isEqualTo(guess);
        assertThat(data.warnings).singleElement().asString().contains(warning);

        data.warnings.clear();
        assertThat(data.durations(keys)).isEqualTo(settled);
        assertThat(data.warnings).isEmpty();
    }

    @Test
    void aNoteAfterATotalDoesNotHideIt() {
        assertThat(data.write("Batch,Time~B1,5~B2,7~Total,12~Exported 16 March 2026")
                        .durations("skip: notes"))
                .isEqualTo("5 7");
        assertThat(data.warnings).singleElement().asString().startsWith("data:4: this row summarises");
    }

    @Test
    void aValueAfterManyZerosIsNoTotal() {
        assertThat(data.write("Time~5" + "~0".repeat(9) + "~5").durations("")).isEqualTo("5" + " 0".repeat(9) + " 5");
        assertThat(data.warnings).isEmpty();
    }

    @Test
    void keysNameAHeaderOrASeparatorThatWouldNotBeFound() {
        assertThat(data.write("note~".repeat(150) + "Time~5").durations("header: 151"))
                .isEqualTo("5");
        assertThat(data.write("Lot^Time~a^5").durations("separator: '^'")).isEqualTo("5");
    }

    @Test
    void strayQuotesAndSeparatorsGetAWarning() {
        data.write("Time,Item,Note~08:10,\"pipe,a~08:20,rod 12\",b~08:30,nut,c").orders("");
        data.write("Time,Mass,Note~08:10,1,~08:20,1,5,~08:30,2,").orders("");

        assertThat(data.warnings)
                .satisfiesExactly(
                        quotes -> assertThat(quotes).startsWith("data:2: a quoted cell runs from here to line 3"),
                        commas -> assertThat(commas).startsWith("data:3: this row has more separators"));
    }

    @ParameterizedTest
    @CsvSource({"Shift JIS, windows-31j, 時刻, 東京①", "cp1251, windows-1251, Время, Москва", "gb2312, GBK, 时间, 北京市"})
    void aKeyNamesALegacyEncoding(String key, String charset, String column, String town) {
        data.attributes = "town: text";
        data.write((column + ",town\n5," + town).getBytes(Charset.forName(charset)));

        assertThatThrownBy(() -> data.orders("time: " + column)).hasMessageContaining("Add 'encoding: ");
        data.warnings.clear();
        assertThat(data.orders("time: " + column + ", encoding: " + key)).isEqualTo("5[" + town + "]");
        assertThat(data.warnings).isEmpty();

        data.write(("Time,town\n5," + town).getBytes(Charset.forName(charset)));
        assertThatThrownBy(() -> data.orders("")).hasMessageContainingAll("data:2: ", "'encoding: ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        skip: 9-3 | must be a line such as 7
        keep: totals | must be a line such as 7
        encoding: klingon | must be an encoding such as
        separator: ab | must be comma, semicolon, tab
        unit: furlong | must be a unit such as
        unit: {Tim: s} | has no column 'Tim'
        header: 9 | has nothing on line 9
        header: 2 | has no column 'Time' on line 2
        """)
    void aWrongKeyIsRefused(String keys, String error) {
        assertThatThrownBy(() -> data.write("Time~5").durations(keys)).hasMessageContainingAll("s.yaml:1: ", error);
    }

    @Test
    void tooManyCellsAreRefused() {
        assertThatThrownBy(() -> data.write("Time~" + "1~".repeat(5_000_000)).durations(""))
                .hasMessageEndingWith("data:5000001: the file holds more than 5000000 cells");
    }
}
