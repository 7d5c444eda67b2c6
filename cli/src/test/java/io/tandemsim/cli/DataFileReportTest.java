package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFileReportTest {
    @Test
    void checkShowsHowEachDataFileWasRead(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("orders.csv"), """
                Orders in March

                Customer;Ordered;Mass
                Ada;16/03/2026 08:30;1,5
                Max;17/03/2026 09:00;NA
                Bo;30/03/2026 08:00;1.200,0
                Total;;1.201,5
                """);
        Files.writeString(folder.resolve("times.csv"), "Batch,Cycle\n,s\nB1,90\nB2,\nB3,150\n");
        Files.writeString(folder.resolve("shop.yaml"), """
                orders: {type: source, entity: Order, attributes: {mass: 1}, replay: {file: orders.csv, time: Ordered}, to: work}
                work: {type: delay, time: {empirical: {file: times.csv, column: Cycle}}, to: out}
                out: {type: sink}
                """);
        Path scenario = Files.writeString(folder.resolve("s.yaml"), """
                time: {unit: minute, start: 2026-03-16 08:00, end: 1 week}
                entities: {Order: {customer: text, mass: double}}
                federates: {Shop: {model: shop.yaml}}
                """);

        Invocation check = tandem("check", scenario).succeeds();

        assertThat(check.err()).contains("orders.csv:7: this row summarises other rows");
        assertThat(check.out().replace(folder + File.separator, "")).containsIgnoringNewLines("""
                orders.csv, named at shop.yaml:1
                  Format:    UTF-8 text, separated by semicolons
                  Header:    line 3
                  Used:      3 rows (lines 4-6)
                  Left out:  1 row (line 7): a total or a statistic

                  Column                    Least                  Greatest  Read as
                  Ordered   30 (2026-03-16 08:30)  20160 (2026-03-30 08:00)  dates, day first as line 4 shows; 1 after the end of the run
                  Customer                  'Ada'                     'Max'  text
                  Mass                        1.5                      1200  numbers, with a decimal comma; 1 with no value

                times.csv, named at shop.yaml:2
                  Format:    UTF-8 text, separated by commas
                  Header:    line 1
                  Used:      2 rows (lines 3, 5)
                  Left out:  1 row (line 2): units
                  Left out:  1 row (line 4): no value

                  Column  Least  Greatest  Read as
                  Cycle     1.5       2.5  numbers in s, as the row of units says
                """);
    }
}
