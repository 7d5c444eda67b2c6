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
import org.junit.jupiter.params.provider.ValueSource;

/** The times of an order book, which starts at 08:00 on 16 March 2026. */
class ArrivalTimesTest {
    private DataFolder data;

    @BeforeEach
    void makeFolder(@TempDir Path folder) {
        data = new DataFolder(folder);
    }

    /** Each is 14:30 on 17 March, which is 24 hours and 390 minutes after the start. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-03-17 14:30:00.0000000",
                "2026/3/17 14:30",
                "17.03.2026, 14:30 Uhr",
                "17-03-2026 14.30",
                "17/03/2026 14h30",
                "3/17/2026 2:30:00\u202fPM",
                "17/03/2026 02:30:00 p. m.",
                "14:30 17/03/2026",
                "17MAR2026:14:30:00",
                "17-MAR-26 02.30.00.000000 PM",
                "Mar 17 2026  2:30PM",
                "Tue Mar 17 14:30:00 2026",
                "2026-03-17-14.30.00.000000",
                "2026-Mar-17 14:30",
                "202603171430",
                "20260317143000",
                "20260317T143000",
                "Dienstag, 17. März 2026 14:30",
                "17 mars 2026 14:30",
                "17 de marzo de 2026 14:30",
                "17-mrt-2026 14:30",
                "2026年3月17日 14時30分",
                "2026年3月17日(火) 14:30",
                "2026/3/17 下午2:30",
                "2026. 3. 17. 오후 2:30:00",
                "２０２６／０３／１７　１４：３０",
                "\u200e17/\u200e03/\u200e2026 \u200f14:30"
            })
    void aDateMayBeWrittenAsAnyUsualProgramWritesIt(String date) {
        assertThat(data.write("No;Time~1;" + date).orders("")).isEqualTo("1830");
        assertThat(data.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        2026-03-16 00:00:00,08:30:00~2026-03-17 00:00:00,09:00:00
        3/16/2026 12:00:00 AM,8:30 AM~3/17/2026 12:00:00 AM,9am
        16.03.2026,1899-12-30 08:30:00~17.03.2026,1899-12-30 09:00:00
        2026-03-16 08:30,08:30~2026-03-17 09:00,09:00
        20260316,083000~20260317,090000
        2026-03-16,0830~2026-03-17,900
        2026-03-16,08.30~2026-03-17,09.00
        2026-03-16,08.30.00~2026-03-17,9.00.00
        2026-03-16,0.354166667~2026-03-17,0.375
        """)
    void theDateAndTheTimeMayBeInTwoColumns(String rows) {
        assertThat(data.write("Date,Time~" + rows).orders("time: [Date, Time]")).isEqualTo("30 1500");
        assertThat(data.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Y,M,D,T~2026,3,16,08:30 | time: [Y, M, D, T] | 30
        D,T,H~2026-03-16,2:30,PM | time: [D, T, H] | 390
        Time~2026-03-16 24:00 | | 960
        Time~8h30~2pm~2:30 p.m. | | 30 360 390
        Time~90 s~30 min~2 h~0 days 03:00:00 | | 1.5 30 120 180
        Time (hhmm)~830~1340 | | 30 340
        Time (mm:ss)~05:30 | | 5.5
        Time~s~90~600 | | 1.5 10
        Time (dd/mm/yyyy)~01/04/2026 | | 22560
        Time~mm/dd/yyyy~04/01/2026 | | 22560
        Time~10~125~170 | | 10 125 170
        Time~100~200~300 | | 100 200 300
        Time~14:00~09:00~08:30~10:00 | | 30 60 120 360
        """)
    void otherFormsNeedNoMessage(String text, String keys, String times) {
        assertThat(data.write(text).orders(keys)).isEqualTo(times);
        assertThat(data.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        0830~0915~1340 | data:2: '0830' has a leading zero | unit: hhmm | 30 75 340
        0830~0915~1340 | or 'unit: none' | unit: none | 830 915 1340
        083000~134030 | 'unit: hhmmss' | unit: hhmmss | 30 340.5
        08.30~13.40 | 'unit: h.mm' | unit: h.mm | 30 340
        46097.25~46098.5~46099 | data:2: these may be a spreadsheet's numbers | dates: serial, skip: 2 | 1680 2400
        26/03/17~26/03/18 | data:2: '26/03/17' may have the year first | dates: ymd | 960 2400
        08:30~NA~09:00 | data:3: this row has no value in column 'Time' | skip: empty | 30 60
        07:30~09:00 | data:2: '07:30' is before time.start | skip: 2 | 60
        2026-03-16 08:30~30:00.0 | data:3: column 'Time' must be a date | skip: 3 | 30
        30:00.0 | data:2: column 'Time' must be a number, a time of day | unit: mm:ss | 30
        2026-03-16 08:30~######## | too narrow | skip: 3 | 30
        """)
    void whatIsAmbiguousStopsUntilAKeySettlesIt(String rows, String error, String keys, String times) {
        data.write("Time~" + rows);

        assertThatThrownBy(() -> data.orders(""))
                .isInstanceOf(ScenarioException.class)
                .hasMessageContaining(error);
        assertThat(data.orders(keys)).isEqualTo(times);
        assertThat(data.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        830~915~1340 | may be times of day in the form hhmm | unit: hhmm | 30 75 340
        0.354166667~0.375 | may be fractions of a day | unit: day | 510 540
        09:00~17:00~08:30~16:00 | data:4: the times start again here | dates: none | 30 60 480 540
        2026-03-16 08:30~2026-03-17 | data:3: '2026-03-17' has no time of day | skip: 3 | 30
        260316~260317 | may be dates | dates: none | 260316 260317
        08:30~915 | data:3: '915' has no unit | unit: hhmm | 30 75
        """)
    void aGuessGetsAWarningUntilAKeySettlesIt(String rows, String warning, String keys, String times) {
        data.write("Time~" + rows).orders("");
        assertThat(data.warnings).anyMatch(each -> each.contains(warning));

        data.warnings.clear();
        assertThat(data.orders(keys)).isEqualTo(times);
        assertThat(data.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        2026-03-16,08:30~2026-03-17,~2026-03-17,09:00 | data:3: this row has no value in column 'Time'
        2026-03-16,08:30~,09:00 | data:3: this row has no value in column 'Date'
        2026-03-16 10:00,08:30 | data:2: the date has a time of its own
        2026-03-16,8.5 | data:2: '8.5' is no clear time of day
        2026-03-16,0875 | data:2: column 'Time' must be a time of day
        46097,08:30 | 'dates: serial'
        """)
    void aDateAndATimeThatDoNotMakeOneAreRefused(String rows, String error) {
        assertThatThrownBy(() -> data.write("Date,Time~" + rows).orders("time: [Date, Time]"))
                .hasMessageContaining(error);
    }

    /** 2026-03-16T08:00Z is 20,528 days and 8 hours after 1970, which is 1,773,648,000 seconds. */
    @ParameterizedTest
    @ValueSource(strings = {"1773649800", "1773649800000"})
    void unixTimesNeedTheirKey(String cell) {
        data.time = "unit: minute, start: 2026-03-16T09:00+01:00";
        data.write("Time~" + cell);

        assertThatThrownBy(() -> data.orders("")).hasMessageContaining("'dates: unix'");
        assertThat(data.orders("dates: unix")).isEqualTo("30");
    }

    @Test
    void serialDatesAreNoticedThoughAKeyGivesAnOrder() {
        assertThatThrownBy(() -> data.write("Time~46098.5").orders("dates: dmy"))
                .hasMessageContaining("'dates: serial'");
    }

    @Test
    void serialDatesWithNoStartGetAWarning() {
        data.time = "unit: minute";

        data.write("Time~46097.25~46098.5").orders("");

        assertThat(data.warnings).singleElement().asString().contains("time.start", "'dates: serial'");
    }
}
