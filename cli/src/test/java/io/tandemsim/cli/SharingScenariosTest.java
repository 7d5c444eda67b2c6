package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.scenario;
import static io.tandemsim.cli.Invocation.summary;
import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The scenarios of IRM Types II to VI. */
class SharingScenariosTest {
    private static final String GRIDLOCK = """
        time: {end: 1000}
        entities: {Part: {}}
        federates:
          A:
            model:
              in: {type: source, entity: Part, every: 1, to: a}
              a: {type: station, time: 2, capacity: 1, to: B}
          B: {model: {b: {type: station, time: 3, capacity: 1, to: A}}}
        links:
          - {from: A, to: B, entity: Part, entry: b}
          - {from: B, to: A, entity: Part, entry: a}
        """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"bounded-buffer", "shared-resource"})
    void theExitsAreThoseOfAnIndependentSimulator(String name) throws IOException {
        run(scenario("irm/" + name));
        assertThat(ReferenceScenariosTest.exits(folder)).isEqualTo(ReferenceScenariosTest.reference(name));
    }

    @Test
    void aSignalStopsTheMixerAndDivertsLorriesAtOnce() throws IOException {
        // The oven starts a tray at 1, 6, 11 and so on. Trays come at 1, 3, 5, 7 and 9, when three are waiting, and the
        // last of
        // those starts at 21. Four more come from 22 to 28, and the last starts at 41. So the signal is up for 9-21,
        // 28-41 and 48-61.
        run(scenario("irm/shared-event"));
        assertThat(times("Mixing,mixer,create")).isEqualTo("0 2 4 6 8 21 23 25 27 41 43 45 47");
        assertThat(times("Dock,diverted,exit")).isEqualTo("10 14 18 30 34 38 50 54 58");
        assertThat(times("Dock,unloaded,exit")).isEqualTo("2 6 22 26 42 46");
    }

    @Test
    void shopsTakeFromOneStockInTheOrderOfTheFile() throws IOException {
        // The stock: 4, East 1 (day 0), 6 (10), East 3 and West 1 (12), 6 and East 3 (20), East 0 (24), 5 and West 3
        // (30).
        run(scenario("irm/shared-data"));
        assertThat(times("East,sold,exit")).isEqualTo("0 12 20 24");
        assertThat(times("East,missed,exit")).isEqualTo("4 8 16 28");
        assertThat(times("West,sold,exit")).isEqualTo("12 30");
        assertThat(times("West,missed,exit")).isEqualTo("0 6 18 24");
        assertThat(summary(folder).at("/federates/Factory/blocks/store/value").asDouble())
                .isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({"false, 0 4 8 12 16 22, 12 16 24 32 40 46", "true, 0 4 8 12 16 20, 12 16 22 30 38 46"})
    void aBlockedEndStopsTheBeltOrMakesItAccumulate(boolean accumulating, String loaded, String arrived)
            throws IOException {
        // Sewing's piece waits for the first to be 2 past it, at 8. Places at the packer come free at 12, 20, 28, 36,
        // 44 and 52, so
        // the second piece blocks the end from 16 to 20. A belt that stops then keeps the fifth at its head until 22.
        run(Files.writeString(
                folder.resolve("s.yaml"),
                Files.readString(scenario("irm/shared-conveyor"))
                        .replace("accumulating: false", "accumulating: " + accumulating)));
        assertThat(times("Sewing,spur,start")).isEqualTo("8");
        assertThat(times("Cutting,head,start")).isEqualTo(loaded);
        assertThat(times("Cutting,head,finish")).isEqualTo(arrived);
        assertThat(times("Packing,packed,exit")).isEqualTo("20 28 36 44 52 60 68");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sequential", "ner"})
    void aGridlockIsReportedWithItsCycle(String sync) throws IOException {
        // B works for 2-5 and 5-8, since at 5 its link wins A's place from the source. A works until 8 too.
        // By then both places are taken.
        Invocation run = tandem(
                        "run", Files.writeString(folder.resolve("s.yaml"), GRIDLOCK), "--sync", sync, "--out", folder)
                .succeeds();
        assertThat(run.err()).contains("gridlocked from time 8: A.a -> B.b -> A.a");
        assertThat(summary(folder).get("gridlocks")).hasToString("[{\"since\":8,\"cycle\":[\"A.a\",\"B.b\"]}]");
    }

    @Test
    void blocksThatAreMerelyFullAtTheEndAreNoGridlock() {
        assertThat(tandem("run", scenario("irm/bounded-buffer"), "--end", 100, "--out", folder)
                        .succeeds()
                        .err())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "bounded-buffer, bounded buffer 'Paint.booth'",
        "shared-resource, resource 'fitters'",
        "shared-event, signal 'backlog'",
        "shared-data, data 'stock'",
        "shared-conveyor, conveyor 'main'"
    })
    void whatCannotShareIsRefusedWithTheReason(String name, String thing) {
        for (List<Object> how : List.<List<Object>>of(
                List.of("--sync", "tar"), List.of("--sync", "cmb"), List.of("--transport", "hla"))) {
            for (List<Object> command : List.<List<Object>>of(
                    List.of("check"), List.of("run", "--out", folder, "--rti-jar", StrictRti.JAR))) {
                Invocation refused = tandem(command, scenario("irm/" + name), how);
                assertThat(refused.status()).as(refused.err()).isEqualTo(2);
                assertThat(refused.err()).contains(thing, "zero lookahead");
            }
        }
    }

    @Test
    void aPackageThatCannotWaitMayNotFeedABoundedBuffer() throws IOException {
        Path file = Files.writeString(
                folder.resolve("s.yaml"), GRIDLOCK.replaceAll("  B: .*", "  B: {process: {command: [none]}}"));
        assertThat(tandem("check", file).err()).contains("s.yaml:11", "the package of B cannot wait for a place");
    }

    @Test
    void linksThatShareNothingKeepTheirLookahead() {
        assertThat(tandem("check", scenario("irm/shared-event")).succeeds().out())
                .containsPattern("Mixing -> Baking \\(Tray\\) +oven +1 ");
    }

    @Test
    void theWrittenModelsHaveAClassForEachSharedThing() {
        tandem("fom", "write", scenario("irm/shared-conveyor"), "--out", folder).succeeds();
        assertThat(tandem("fom", "show", folder.resolve("FOM.xml"), "--json").out())
                .contains(
                        "HLAinteractionRoot.share.shareConveyor_main",
                        "HLAinteractionRoot.share.sharePlaces_Packing_x_packer");
        assertThat(tandem("fom", "show", folder.resolve("Packing.som.xml"), "--json")
                        .out())
                .contains("sharePlaces")
                .doesNotContain("shareConveyor");
        tandem(
                        "fom",
                        "check",
                        Stream.of("FOM", "Cutting.som", "Sewing.som", "Packing.som")
                                .map(name -> folder.resolve(name + ".xml"))
                                .toList())
                .succeeds();
    }

    private void run(Path scenario) {
        tandem("verify", scenario).succeeds();
        tandem("run", scenario, "--trace", "--out", folder).succeeds();
    }

    private String times(String where) throws IOException {
        return Files.readAllLines(folder.resolve("trace.csv")).stream()
                .filter(row -> row.contains("," + where + ","))
                .map(row -> row.substring(0, row.indexOf(',')))
                .collect(Collectors.joining(" "));
    }
}
