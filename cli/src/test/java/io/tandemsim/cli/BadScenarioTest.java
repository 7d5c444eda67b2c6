package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each case makes one fault in a good scenario. */
class BadScenarioTest {
    private static final String GOOD = """
            version: 1
            name: good
            time: {end: 100}
            entities:
              Wheel: {size: int, colour: string}
              Frame: {size: double}
            resources: {crew: 1}
            federates:
              Maker:
                model:
                  raw: {type: source, entity: Wheel, every: 5, attributes: {size: 26}, to: lathe}
                  lathe: {type: station, time: 4, resource: crew, to: Checker}
              Checker:
                model:
                  inspect: {type: station, time: 0, to: {chance: {shipped: 0.9, Maker: 0.1}}}
                  shipped: {type: sink}
            links:
              - {from: Maker, to: Checker, entity: Wheel, entry: inspect}
              - {from: Checker, to: Maker, entity: Wheel, entry: lathe}
            """;

    @TempDir
    Path folder;

    @Test
    void theGoodScenarioIsGood() throws IOException {
        assertThat(tandem("check", write(GOOD)).succeeds().err()).isEmpty();
    }

    @ParameterizedTest(name = "{3}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            name: good | nmae: good | 2 | unknown key 'nmae' in the scenario. Did you mean 'name'?
            time: 4 | tiem: 4 | 12 | unknown key 'tiem' in station 'lathe'. Did you mean 'time'?
            {type: sink} | {typ: sink} | 16 | Did you mean 'type'?
            {type: sink} | {type: sinc} | 16 | unknown block type 'sinc'. Did you mean 'sink'?
            {type: sink} | {type: sink, to: inspect} | 16 | unknown key 'to' in sink 'shipped'
            time: 4 | time: 4, time: 5 | 12 | repeated key 'time', first given on line 12
            time: 4 | time: 4, Time: 5 | 12 | repeated key 'time'
            shipped: {type | inspect: {type | 16 | repeated key 'inspect', first given on line 15
            to: lathe | to: lath | 11 | unknown block or federate 'lath'. Did you mean 'lathe'?
            crew, to: Checker | crew, to: Chekcer | 12 | Did you mean 'Checker'?
            entity: Wheel, every | entity: wheel, every | 11 | unknown entity type 'wheel'. Did you mean 'Wheel'?
            from: Maker | from: Makers | 18 | unknown federate 'Makers'. Did you mean 'Maker'?
            entry: inspect | entry: inspekt | 18 | unknown Checker block 'inspekt'. Did you mean 'inspect'?
            resource: crew | resource: crews | 12 | unknown resource 'crews'. Did you mean 'crew'?
            {size: 26} | {sise: 26} | 11 | unknown Wheel attribute 'sise'. Did you mean 'size'?
            size: int | size: integer | 5 | unknown attribute type 'integer'. Did you mean 'int'?
            to: lathe | to: {by: color, cases: {red: lathe}} | 11 | Did you mean 'colour'?
            to: lathe | to: {by: entity, cases: {Frame: lathe}} | 11 | there is no case for 'Wheel'
            to: lathe | to: {cycel: [lathe]} | 11 | Did you mean 'cycle'?
            to: lathe | to: [lathe, lathe] | 11 | a route such as {cycle: [a, b]}
            to: lathe | to: raw | 11 | 'raw' is a source
            shipped: {type | Maker: {type: sink}~      shipped: {type | 15 | 'Maker' is both a block of Checker and a federate
            Checker, entity: Wheel | Checker, entity: Frame | 12 | missing link: Wheel is routed from Maker to Checker
            Checker, to: Maker | Maker, to: Checker | 19 | repeated link Maker -> Checker (Wheel), first given on line 18
            Checker, to: Maker | Maker, to: Maker | 19 | a link must join two federates
            {size: 26} | {size: big} | 11 | 'size' must be of type int (a whole number of 32 bits), but is 'big'
            {size: 26} | {size: 26.5} | 11 | must be of type int
            {size: 26} | {size: 3000000000} | 11 | must be of type int
            {size: 26} | {colour: rosé} | 11 | ASCII characters only
            to: lathe | to: {to: lathe, set: {size: x}} | 11 | must be of type int
            to: lathe | to: {to: lathe, as: Frame} | 11 | 'size' has different types in Wheel and Frame
            time: 4 | time: -4 | 12 | 'time' must be 0 or more (time is never negative), but is '-4'
            time: 4 | time: 4,5 | 12 | Write numbers with a decimal point
            time: 4, | `` | 12 | station 'lathe' needs 'time'
            time: 4 | time: 4, servers: 0 | 12 | 'servers' must be at least 1
            time: 4 | time: 4, capacity: 0 | 12 | 'capacity' must be at least 1
            entry: inspect | entry: inspect, travel: -1 | 18 | never negative
            0.9 | 0.8 | 15 | the chances add up to 0.9, but must add up to 1
            0.9, Maker: 0.1 | 1.1, Maker: -0.1 | 15 | a chance from 0 to 1
            time: 4 | time: 0 | 12 | the loop Maker.lathe -> Checker.inspect -> Maker.lathe takes no time
            shipped: 0.9 | inspect: 0.9 | 15 | the loop Checker.inspect -> Checker.inspect takes no time
            every: 5 | every: 0 | 11 | source 'raw' is a loop that takes no time
            end: 100 | end: 1e15 | 3 | too large for a resolution of 0.000001
            version: 1 | version: 2~novelty: 1 | 1 | format version 2 is newer than this Tandem
            type: station, time: 4 | type: assemble, needs: {Frame: 1}, makes: Wheel, time: 4 | 19 | is not among its 'needs'
            links: | `  Third: {simul8: {}}~links:` | 17 | a simul8 federate needs 'model'
            links: | `  Third: {model: third.yaml}~links:` | 17 | third.yaml: no such file
            links: | `  (rti): {model: {}}~links:` | 17 | a federate's name cannot start with '('
            {end: 100} | {end: 100 | 4 | not valid YAML
            """)
    void isRefusedWithItsLineAndCauseBeforeAnythingIsWritten(String good, String bad, int line, String cause)
            throws IOException {
        assertThat(GOOD).containsOnlyOnce(good);
        Path file = write(GOOD.replace(good, bad.replace('~', '\n')));

        for (Invocation run : List.of(tandem("check", file), tandem("run", file, "--out", folder.resolve("out")))) {
            assertThat(run.status()).isEqualTo(2);
            assertThat(run.err())
                    .startsWith("error: " + file + ":" + line + ": ")
                    .contains(cause)
                    .hasLineCount(1);
            assertThat(run.out()).isEmpty();
        }
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aFaultInAModelFileNamesThatFile() throws IOException {
        Path model = Files.createDirectory(folder.resolve("models")).resolve("third.yaml");
        Files.writeString(model, "out: {type: sink}\nwait: {type: delay, time: x, to: out}\n");

        assertThat(tandem("check", write(GOOD.replace("links:", "  Third: {model: models/third.yaml}\nlinks:")))
                        .err())
                .startsWith("error: " + model + ":2: 'time' must be a number");
    }

    @Test
    void aStackTraceIsShownOnlyUnderDebug() {
        assertThat(tandem("check", "nowhere.yaml").err()).doesNotContain("\tat ");
        assertThat(tandem("check", "nowhere.yaml", "--debug").err()).contains("\tat ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run S --sync fast | : 'fast' is not one of ner, tar, cmb, cmb2005, sequential
            dtss load --transport udp | is not one of tcp, rti, threads, hla
            bench cspe --topology PIPELINE,ring | : 'ring' is not one of pipeline, local-feedback,
            run S --transport pigeon | --transport
            run S --event-cost 5 | such as 0.1ms
            run S --end soon | --end: the value must be a number
            run S --seed 1.5 | --seed: the value must be a whole number
            run S --lookahead -1 | --lookahead: the value must be 0 or more
            run S --sync tar --lookahead 0 | the cycle Maker -> Checker -> Maker has zero lookahead
            run S --sync cmb --lookahead 0 | has zero lookahead, so CMB could never advance
            join S --as Maker --connect nowhere | is not HOST:PORT
            join S --as Maker --sync sequential | cannot be sequential
            rti S --timeout 1s | must be at least 2s
            rti S --insecure --credentials S | contradict each other
            run S --out S | is not a folder
            run S --trac | --trace
            run | SCENARIO
            verify S --sync sequential | cannot be sequential
            runn S | tandem run
            """)
    void badUsageExitsWithTwo(String command, String cause) throws IOException {
        Path file = write(GOOD);

        Invocation run = tandem(Stream.of(command.split(" "))
                .map(word -> word.equals("S") ? file : word)
                .toArray());

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).startsWith("error: ").contains(cause);
    }

    private Path write(String yaml) throws IOException {
        return Files.writeString(folder.resolve("s.yaml"), yaml);
    }
}
