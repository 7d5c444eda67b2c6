package io.tandemsim.ets.internal.datafile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.ets.Distribution;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.OrderBook;
import io.tandemsim.ets.Samples;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.Timeline;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** CSV files as people save them. */
class DataFilesTest {
    private static final String CLEAN =
            "when,town,mass,urgent\n2026-03-13 08:30,Zürich,1.5,true\n2026-03-14 14:00,NO,1200,false\n";

    /** From 06:00 on the 13th: 2.5 hours, and 32. */
    private static final String ORDERS = "150 [Zürich, 1.5, true]; 1920 [NO, 1200.0, false]";

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "x-UTF-16LE-BOM", "UTF-16", "UTF-16LE", "windows-1252"})
    void anyUsualEncodingWillDo(String charset) throws IOException {
        String text = (charset.equals("UTF-8") ? "\ufeff" : "") + CLEAN.replace("\n", "\r\n");

        assertThat(replay(text.getBytes(Charset.forName(charset)), "", "start: 2026-03-13 06:00"))
                .isEqualTo(ORDERS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "WHEN ; Town ; Mass ; Urgent\n13.03.2026 08:30;Zürich;1,5;YES\n14.03.2026 14:00;NO;1.200,0;no",
                "sep=|\nwhen|town|mass|urgent\n3/13/26 8:30 AM|Zürich|1.5|1\n3/14/26 2:00 PM|NO|1,200|0",
                "Orders, March\nwhen\n\n,,,\nwhen,town,mass,urgent,\n\n13/03/2026 08:30:00, \"Zürich\",1.5,y,\n,,,,\n14/03/2026 14:00:00,NO,\"1,200.0\",n,\n\n",
                "note\twhen\ttown\tmass\turgent\r\"two\nlines\"\tSat, 14 March 2026 2pm\tNO\t1 200\tFALSE\rx\t13-Mar-26 08:30\tZu\u0308rich\t15e-1\tTRUE",
                "when,town,mass,urgent\n2026-03-13T08:30:00.000,Zürich,1.50,true\n\"March 14th, 2026 14:00\",NO,1200,false",
                "when,town,mass,urgent\n150,Zürich,1.5,true\n1920,NO,1200,false",
                "when,town,mass,urgent\n8:30,Zürich,1.5,true\n38:00:00,NO,1200,false"
            })
    void soWillAnyUsualLayoutOrSpelling(String text) throws IOException {
        assertThat(replay(text, "")).isEqualTo(ORDERS);
        assertThat(warnings).isEmpty();
    }

    @Test
    void theMachinesLocaleAndTimeZoneChangeNothing() throws IOException {
        Locale locale = Locale.getDefault();
        TimeZone zone = TimeZone.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-TR"));
            TimeZone.setDefault(TimeZone.getTimeZone("Europe/Berlin"));
            // Clocks there go forward on 29 March, and a Turkish I has no dot in lower case.
            assertThat(replay("WHEN,TOWN,MASS,URGENT\n1 APRIL 2026 06:00,I,1.5,NO", ""))
                    .isEqualTo(19 * 1440 + " [I, 1.5, false]");
        } finally {
            Locale.setDefault(locale);
            TimeZone.setDefault(zone);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        04/05/2026 06:00,a,1,no | , dates: dmy | 74880 [a, 1.0, false]
        04/05/2026 06:00,a,1,no | , dates: mdy | 33120 [a, 1.0, false]
        5,a,"1,234",no | , decimal: comma | 5 [a, 1.234, false]
        5,a,"1,234",no | , decimal: point | 5 [a, 1234.0, false]
        46094.5,a,1,no | , dates: serial | 360 [a, 1.0, false]
            46094.5,a,1,no | , dates: none | 46094.5 [a, 1.0, false]
            5,a,1,no | , columns: {town: urgent} | 5 [no, 1.0, false]
        """)
    void aKeySettlesWhatIsInDoubt(String row, String keys, String order) throws IOException {
        assertThat(replay("when,town,mass,urgent\n" + row, keys)).isEqualTo(order);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        04/05/2026,a,1,no | orders.csv:2: '04/05/2026' may have the day or the month first. Add 'dates: dmy' or 'dates: mdy'
        13/05/2026,a,1,no~05/14/2026,a,1,no | orders.csv:3: column 'when' must be a date and time that exist, with the day first
        2026-02-30,a,1,no | must be a date and time that exist
        2026-03-12,a,1,no | '2026-03-12' is before time.start
        2026-03-14T08:00Z,a,1,no | has an offset from UTC, so time.start needs one too
        5,a,"1,234",no | orders.csv:2: '1,234' may be thousands or have decimals. Add 'decimal: point' or 'decimal: comma'
        5,a,1.5,no~~6,a,"2,5",no | orders.csv:4: column 'mass' must be written with a decimal point, as others in it are
        5,a,1,5,no | orders.csv:2: this row has more cells than the header on line 1
        5,"two~lines",1,no~6,a,,no | orders.csv:4: column 'mass' must be of type double
        5,a,1,perhaps | column 'urgent' must be of type bool
        46094.5,a,1,no | these may be a spreadsheet's numbers for dates
        5,"a,1,no~6,b,1,no | a quote here or in the next row is not closed
        ~ | there are no rows under this header
        """)
    void nothingIsMisreadInSilence(String rows, String message) {
        assertThatThrownBy(() -> replay("when,town,mass,urgent\n" + rows.replace('~', '\n'), ""))
                .isInstanceOf(ScenarioException.class)
                .hasMessageContaining(message);
    }

    @Test
    void missingThingsAreNamed() throws IOException {
        assertThatThrownBy(() -> replay("wen,town\n1,a", ""))
                .hasMessageContaining("has no column 'when'. Did you mean 'wen'?");
        assertThatThrownBy(() -> replay(CLEAN.getBytes(UTF_8), "", "warmup: 0"))
                .hasMessageContaining("the scenario needs time.start");
        assertThatThrownBy(() -> replay("PK\3\4", "")).hasMessageContaining("this workbook is damaged");
        replay("when,town,mass\n1,a,2", "");
        assertThat(warnings).singleElement().asString().contains("no column is named 'urgent'");
    }

    @Test
    void offsetsFromUtcAreHonoured() throws IOException {
        assertThat(replay(
                        "when,town,mass,urgent\n2026-03-13T08:30+01:00,a,1,no".getBytes(UTF_8),
                        "",
                        "start: 2026-03-13T06:00Z"))
                .startsWith("90 ");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Minutes\n2.5\n4",
                "minutes\n2,5\n4",
                "id;minutes\n1;2,5\n2;\n3;4",
                "minutes\n0:02:30\n0:04",
                "id,minutes\n1,2.5\n2,4\nTotal,6.5\nAverage:,3.25"
            })
    void durationsAreDrawnFromAColumn(String text) throws IOException {
        Files.writeString(folder.resolve("times.csv"), text);
        Timeline time = new Timeline("minute", new BigDecimal("0.5"), 0, 100);

        assertThat(Distribution.read(node("{empirical: {file: times.csv, column: minutes}}"), time)
                        .describe(time))
                .isEqualTo("{empirical: {values: [2.5, 4], weights: [1, 1]}}");
    }

    @Test
    void aMissingFileSuggestsOtherDataAndNotTheScenario() throws IOException {
        Files.writeString(folder.resolve("minutes.csv"), "minutes\n1");
        Node duration = node("{empirical: {file: t.csv, column: minutes}}");

        assertThatThrownBy(() -> Distribution.read(duration, Samples.MICRO))
                .hasMessageEndingWith("t.csv: no such file. Valid here: minutes.csv.");
    }

    private String replay(String csv, String keys) throws IOException {
        return replay(csv.getBytes(UTF_8), keys, "start: 2026-03-13 06:00");
    }

    private String replay(byte[] csv, String keys, String time) throws IOException {
        Files.write(folder.resolve("orders.csv"), csv);
        Scenario scenario = Scenario.of(node("time: {unit: minute, end: 100000, " + time
                + "}\nentities: {Order: {town: text, mass: double, urgent: bool}}\nfederates: {F: {model: {}}}"));
        return OrderBook.read(
                        node("{file: orders.csv, time: when" + keys + "}"),
                        scenario,
                        scenario.entities().get("Order"),
                        List.of())
                .orders()
                .stream()
                .map(order -> scenario.time().format(order.tick()) + " " + order.values())
                .collect(Collectors.joining("; "));
    }

    private Node node(String yaml) throws IOException {
        return Node.read(Files.writeString(folder.resolve("s.yaml"), yaml), warnings::add);
    }
}
