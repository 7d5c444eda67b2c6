package io.tandemsim.ets.internal.datafile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.ets.ScenarioException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Workbooks. A spreadsheet numbers 16 March 2026 as day 46097, or as day 44635 in the 1904 date system. */
class WorkbookTest {
    private final WorkbookFile book = new WorkbookFile();
    private DataFolder data;

    @BeforeEach
    void makeFolder(@TempDir Path folder) {
        data = new DataFolder(folder);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        46097.354166666664@22 | 30
        46097.354167@yyyy\\-mm\\-dd\\ hh:mm | 30
        46097.354172453706@yyyy-mm-dd hh:mm:ss.000 | 30.008333
        46098@14 | 960
        46098@31 | 960
        46098@[$-F800]dddd, mmmm dd, yyyy | 960
        46098.375@h:mm | 1500
        0.354166666666667@20 | 30
        0.60416666666666663@h:mm AM/PM | 390
        =A9+1=46098.375@22 | 1500
        <c t='d'><v>2026-03-16T08:30:00</v></c> | 30
        <c t='inlineStr'><is><t>16/03/2026 08:30</t></is></c> | 30
        <c s=""><v>30</v></c> | 30
        30@[Red]0.0 | 30
        30@#,##0 "orders" | 30
        """)
    void aCellsFormatTellsADateFromANumber(String cell, String time) {
        assertThat(sheet("Time~" + cell).orders("")).isEqualTo(time);
        assertThat(data.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        Time~3.8194444444444443E-3@45~3.472222222222222E-3@21 | 5.5 5
        Time~1.5@46~1.0625@h:mm:ss~2.5@d "days" h:mm:ss | 2160 1530 3600
        Time~8.1999999999999993~1.234~950~1.2@0.000 | 8.2 1.234 950 1.2
        Time~1.5@0.0 "h"~5 min | 90 5
        Time~1.234~2,5 | 1.234 2.5
        Time (mm:ss)~0.22916666666666666@20 | 5.5
        Time~=2+3=5~<c t='e'><v>#N/A</v></c>~<c t='str'><f>""</f><v></v></c>~7 | 5 7
        Cycle times~~;Lot;Time~;;s~;a;90 | 1.5
        """)
    void durationsAreReadByTheirFormat(String rows, String minutes) {
        assertThat(sheet(rows).durations("")).isEqualTo(minutes);
        assertThat(data.warnings).isEmpty();
    }

    @Test
    void theDateSystemOf1904MovesDatesButNotTimes() {
        book.properties = "date1904='1'";

        assertThat(sheet("Date;Time;Day~44636@14;0.375@20;44636").orders("time: [Date, Time]"))
                .isEqualTo("1500");
        assertThat(data.orders("time: Day, dates: serial")).isEqualTo("960");
    }

    @Test
    void attributesAreWhatTheSheetShows() {
        data.attributes = "code: text, urgent: bool, work: double, note: text";

        assertThat(sheet("Time;Code;Urgent;Work;Note~5;10@000;<c t='b'><v>1</v></c>;0.0625@46;a_x0009_b")
                        .orders(""))
                .isEqualTo("5[010, true, 90.0, a\tb]");
    }

    @Test
    void aMergedCellCountsInEachRowOfAnOrderBookButIsOneObservation() {
        book.afterRows =
                "<mergeCells><mergeCell ref='A1:C1'/><mergeCell ref='A3:A4'/><mergeCell ref='C3:C4'/></mergeCells>";
        sheet("Orders~Date;Time;Work~46097@14;08:30;5~;09:00~46098@14;09:00;7");

        assertThat(data.orders("time: [Date, Time]")).isEqualTo("30 60 1500");
        assertThat(data.durations("column: Work")).isEqualTo("5 7");
    }

    @Test
    void hiddenRowsAreReadWithAWarningUntilAKeySettlesIt() {
        assertThat(sheet("Time~5~-7~9").durations("")).isEqualTo("5 7 9");
        assertThat(data.durations("hidden: keep")).isEqualTo("5 7 9");
        assertThat(data.durations("hidden: skip")).isEqualTo("5 9");
        assertThat(data.warnings).singleElement().asString().contains("data[Data]:3: ", "'hidden: skip'");
    }

    @Test
    void aFormulaOverItsOwnColumnIsASummaryWhateverItsLabel() {
        assertThat(sheet("Time;Running~5;=SUM(A$2:A2)=5~=SUM(C3:D3)=7~=AVERAGE(A2:A3)=6~=SUBTOTAL(109,T[Time])=12")
                        .durations(""))
                .isEqualTo("5 7");
        assertThat(data.warnings).singleElement().asString().contains("lines 4-5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        Time~5~=A2*2= | data[Data]:3: column 'Time' holds the formula '=A2*2' without its result
        Time~5~=A2*2=0 | data[Data]:3: column 'Time' holds the formula '=A2*2' without its result
        Time~5~<c t='e'><f>1/0</f><v>#DIV/0!</v></c>~7 | data[Data]:3: column 'Time' must be a number
        Time~950~<c t='str'><v>1.200</v></c> | data[Data]:3: '1.200' may be thousands
        Time~46097@14 | but is '2026-03-16'
        Lot;Time~a;-0.5@46 | but is '-12:00:00'
        """)
    void aCellWithNoUsableValueIsRefused(String rows, String error) {
        book.calculation = "fullCalcOnLoad='1'";

        assertThatThrownBy(() -> sheet(rows).durations(""))
                .isInstanceOf(ScenarioException.class)
                .hasMessageContaining(error);
    }

    /** A spreadsheet that expects the month first makes 12/04/2026 the 4th of December, and leaves 13/04/2026 as text. */
    @Test
    void halfConvertedDatesAreRefused() {
        assertThatThrownBy(() -> sheet("Time~46360@14~13/04/2026").orders(""))
                .hasMessageContaining("data[Data]:2: this cell is a date, '2026-12-04', while line 3 is text");
    }

    @Test
    void theSheetIsTheOneWithTheColumnOrElseMustBeNamed() {
        book.sheet("Notes", "Column;Meaning~Time;How long~Cost;In euros")
                .sheet("March", "Time;Cost~5;1")
                .sheet("April", "Cost~2")
                .sheet("-Old", "Time;Wait~9;3");
        data.write(book.bytes());

        assertThat(data.durations("")).isEqualTo("5");
        assertThatThrownBy(() -> data.durations("column: Cost"))
                .hasMessageContainingAll("'March', 'April'", "'sheet: March'");
        assertThat(data.durations("column: Cost, sheet: april")).isEqualTo("2");
        assertThat(data.durations("column: Cost, sheet: 3")).isEqualTo("2");
        assertThatThrownBy(() -> data.durations("column: Wait"))
                .hasMessageContainingAll("hidden sheet", "'sheet: Old'");
        assertThat(data.durations("sheet: Old")).isEqualTo("9");
        assertThatThrownBy(() -> data.durations("sheet: Marhc")).hasMessageContaining("Did you mean 'March'?");
    }

    @Test
    void partsMayBeNamedWithBackslashes() {
        book.slash = '\\';

        assertThat(sheet("Time~5").durations("")).isEqualTo("5");
    }

    @Test
    void strictOpenXmlAndManyArrayFormulasAreRead() {
        book.namespace = "http://purl.oclc.org/ooxml/spreadsheetml/main";
        book.relationships = "http://purl.oclc.org/ooxml/officeDocument/relationships";

        assertThat(sheet("Time" + "~<c><f t='array' ref='A2'>1+4</f><v>5</v></c>".repeat(3000))
                        .durations(""))
                .isEqualTo("5 ".repeat(3000).strip());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        | <row/> | 1100 | | larger than the limit of 5000000 cells or 1048576 rows
        <row> | <c><v>1</v></c> | 5001 | </row> | larger than the limit of 5000000 cells
        <row><c t='inlineStr'><is><t> | abcdefghij | 1000 | </t></is></c></row> | a text that is too long
        | `                                                  ` | 8500 | | unpacks to more than the limit of 400 MiB
        """)
    void aHugeSheetIsRefused(String start, String body, int thousands, String end, String error) {
        book.sheet("Data", start == null ? "" : start, body.repeat(1000), thousands, end == null ? "" : end);

        assertThatThrownBy(() -> data.write(book.bytes()).durations(""))
                .isInstanceOf(ScenarioException.class)
                .hasMessageContaining(error);
    }

    @Test
    void tooMuchTextIsRefused() {
        assertRefused(
                WorkbookFile.zip(Map.of(
                        "xl/workbook.xml", new WorkbookFile.Part("<workbook/>"),
                        "xl/sharedStrings.xml", new WorkbookFile.Part("<sst>", " ".repeat(1 << 20), 101, "</sst>"))),
                "the limit of 100 MiB of text");
    }

    @Test
    void otherFormatsAreRefusedWithAdvice() {
        assertRefused(HexFormat.of().parseHex("d0cf11e0a1b11ae1"), "an .xls workbook");
        assertRefused(WorkbookFile.zip(Map.of("mimetype", new WorkbookFile.Part(""))), "such as .ods. Save it as");
        assertRefused(WorkbookFile.zip(Map.of("xl/workbook.bin", new WorkbookFile.Part(""))), ".xlsb");
        assertRefused(WorkbookFile.zip(Map.of("orders.csv", new WorkbookFile.Part(""))), "Unpack it");
        assertRefused(book.sheet("Data", "<row>", "", 0, "").bytes(), "this workbook is damaged");
        assertThatThrownBy(() -> data.write("<html><table>").durations("")).hasMessageContaining("a web page");
    }

    private void assertRefused(byte[] file, String error) {
        assertThatThrownBy(() -> data.write(file).durations(""))
                .isInstanceOf(ScenarioException.class)
                .hasMessageContaining(error);
    }

    private DataFolder sheet(String rows) {
        return data.write(book.sheet("Data", rows).bytes());
    }
}
