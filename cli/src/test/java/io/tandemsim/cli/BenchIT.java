package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The quick form of each suite, with its processes. */
class BenchIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        cspe --topology fully-interconnected --lookahead 10 | cspe,fully-interconnected,lookahead,10,tcp cmb2005 / ner,ratio,.*,12.07
        bicycle | bicycle,0.1 ms,lookahead,100,speed-up,ratio,.*,0.25
        dtss --nodes 2 --frames 5 | dtss,100 Hz,nodes,2,"Tandem's RTI, most a node",objects,.*
        engine | engine,pipeline,entities,200,speed against SSJ,ratio,.*
        outages | outages,warm fully-interconnected under NER,entities,100,time with a journal too,ratio,.*
        outages --start cold | outages,cold fully-interconnected under NER,entities,100,time with a journal too,ratio,.*
        packages | packages,almost no lookahead,travel,0.001,time against plain SimPy,ratio,.*
        study --part sockets,partners,sharing,engine | study,shared resource,round trip in ms,20,the sender is far,.*
            sharing | sharing,"2,000 parts",type,6,against type 1,ratio,.*
        """)
    void eachWritesItsRowsAndItsReportAndLeavesNothingRunning(String arguments, String row)
            throws IOException, InterruptedException {
        if (arguments.equals("packages")) {
            SimPy.pythonOnPath();
        }
        List<ProcessHandle> before = ProcessHandle.current().children().toList();

        Invocation run = tandem("bench", List.of(arguments.split(" ")), "--quick", "--repeats", 1, "--out", folder)
                .succeeds();

        assertThat(run.err()).contains("1 of ");
        assertThat(run.out()).contains("A quick run is too small");
        assertThat(folder.resolve("report.html")).content().contains("A quick run is too small");
        assertThat(Files.readAllLines(folder.resolve("bench.csv"))).anyMatch(line -> line.matches(row));
        assertThat(Invocation.filesIn(folder)).containsExactly("bench.csv", "report.html");
        assertThat(ProcessHandle.current().children()).isSubsetOf(before);
    }
}
