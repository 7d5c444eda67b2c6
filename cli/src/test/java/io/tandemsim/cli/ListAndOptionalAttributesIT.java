package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lists and absent values on their way between the emulator, SimPy and partners. */
class ListAndOptionalAttributesIT {
    private static final String IMPORT = "import sys; sys.path.append('/usr/lib/python3/dist-packages'); import simpy";

    /** Takes the first step off a job's route, notes the time, and swaps a due date for none or none for one. */
    private static final String MODEL = IMPORT + """

            from tandem_client.simpy import Federate
            env = simpy.Environment()
            federate = Federate(env)
            def work(job):
                yield env.timeout(1)
                values = job.attributes
                values["route"].pop(0)
                values["visits"].append(env.now)
                values["due"] = 9.5 if values["due"] is None else None
                %s
                federate.send("Office", job)
            federate.on_arrival("door", lambda job: env.process(work(job)))
            federate.run()
            """;

    private static final String SCENARIO = """
            time: {end: 10}
            entities:
              Job: {size: int, route: list of text, visits: list of double, due: optional double}
            federates:
              Office:
                model:
                  open: {type: source, entity: Job, count: 1, attributes: {route: [cut, "a,b", ""]}, to: Shop}
                  dated: {type: source, entity: Job, count: 1, first: 2, attributes: {route: [cut], due: 4}, to: Shop}
                  sort: {type: delay, time: 1, to: {by: due, cases: {null: undated}, else: done}}
                  done: {type: sink}
                  undated: {type: sink}
              Shop: {process: {command: [python3, shop.py], environment: {PYTHONPATH: %s}}}
            links:
              - {from: Office, to: Shop, entity: Job, entry: door, travel: 0.5}
              - {from: Shop, to: Office, entity: Job, entry: sort}
            """.formatted(Invocation.CHECKOUT.resolve("clients/python"));

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"threads", "tcp"})
    void aSimPyModelReadsAndChangesThem(String transport) throws Exception {
        tandem("run", withSimPy("pass"), "--transport", transport, "--trace", "--out", folder)
                .succeeds();

        assertThat(Files.readAllLines(folder.resolve("trace.csv")))
                .filteredOn(row -> row.contains(",exit,"))
                .containsExactly(
                        "2.5,Office,done,exit,Job,Office#1,,\"size=0;route=[a\\,b,\"\"\"\"];visits=[1.5];due=9.5\"",
                        "4.5,Office,undated,exit,Job,Office#2,,size=0;route=[];visits=[3.5]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            values["size"] = None    | Job.size must be of type int, but is null (None in Python). To allow that, declare 'size: optional int'
            values["size"] = [1, 2]  | Job.size must be of type int, but is [1,2]. To allow that, declare 'size: list of int'
            values["route"] = None   | A list cannot be absent, so send an empty one
            values["route"] = [None] | Job.route must be of type list of text, but is [null]
            """)
    void aValueThatDoesNotFitShowsTheDeclarationToUse(String mistake, String message) throws Exception {
        Invocation run = tandem("run", withSimPy(mistake), "--out", folder);

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {type: delay, time: 1, to: {by: route, cases: {cut: done}}} | Job.route must hold a single value to be used here, but is declared 'list of text'
            {type: update, data: stock, add: due, to: done}             | Job.due must always have a value to be used here, but is declared 'optional double'
            {type: update, data: stock, read: visits, to: done}         | Job.visits must hold a single value
            {type: update, data: bins, key: due, add: 1, to: done}      | Job.due must always have a value
            """)
    void checkRefusesAUseThatMakesNoSense(String block, String message) throws IOException {
        Path file =
                write("s.yaml", SCENARIO.replaceFirst("sort: .*", "sort: " + block) + "data: {stock: 1, bins: {a: 1}}");

        assertThat(tandem("check", file).err()).contains("s.yaml:9: " + message);
    }

    @Test
    void simul8RefusesWhatALabelCannotHold() throws IOException {
        Path file = write(
                "s.yaml",
                SCENARIO.replaceFirst(
                        "\\{process: .*", "{simul8: {model: shop.s8, exits: {Out: {entity: Job, to: Office}}}}"));

        assertThat(tandem("check", file).err()).contains("cannot hold Job.route, which is declared 'list of text'");
    }

    @Test
    void aPartnerWhoseAttributeIsNotOptionalIsRefused() throws IOException {
        String plain = SCENARIO.replace("optional double", "double").replace("null: ", "0: ");
        Party rti = Party.rti(write("s.yaml", SCENARIO));

        assertThat(rti.join(write("partner/s.yaml", plain), "Office", folder)
                        .end()
                        .err())
                .contains("due: double}, but", "due: optional double}");
        Party office = rti.join(folder.resolve("s.yaml"), "Office", folder);
        rti.join(
                        write("shop/s.yaml", SCENARIO.replaceFirst("\\{process: .*", "{model: {door: {type: sink}}}")),
                        "Shop",
                        folder)
                .end()
                .succeeds();
        office.end().succeeds();
        rti.end().succeeds();
    }

    private Path withSimPy(String statement) throws Exception {
        Needs.command("Python 3 with SimPy", "python3", "-c", IMPORT);
        write("shop.py", MODEL.formatted(statement));
        return write("s.yaml", SCENARIO);
    }

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }
}
