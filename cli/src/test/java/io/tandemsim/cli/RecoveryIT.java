package io.tandemsim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Real processes that die, and come back from a journal. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "these tests kill processes as Unix does")
class RecoveryIT {
    @TempDir
    Path folder;

    /** {@code -Dtandem.faults=100} makes it a long test. */
    @Test
    @Timeout(value = 30, unit = TimeUnit.MINUTES)
    void randomFederationsOfProcessesComeThroughFaultsAndLeaveNoProcess() throws Exception {
        List<ProcessHandle> before = ProcessHandle.current().descendants().toList();
        List<DisturbedFederation.Kind> faults =
                RandomFaultsTest.disturb(Integer.getInteger("tandem.faults", 1), 1, 1519, folder, ChildCommand::new);
        assertThat(faults).containsAnyOf(DisturbedFederation.Kind.KILLED_FEDERATE, DisturbedFederation.Kind.KILLED_RTI);
        assertThat(ProcessHandle.current().descendants()).isSubsetOf(before);
    }

    @Test
    void aSimPyModelThatCrashesComesBackButOnlyIfItRepeatsItself() throws Exception {
        SimPy.script(folder.resolve("oven.py"), """
                import os, random
                federate = Federate(env)
                draws = random.Random(None if os.path.exists("unseeded") else federate.seed)
                def bake(tray):
                    yield env.timeout(draws.uniform(1, 3))
                    if env.now > 200 and os.path.exists("crash"):
                        os._exit(9)
                    federate.send("Shop", tray)
                federate.on_arrival("door", bake)
                federate.run()
                """);
        Path scenario = SimPy.scenario(folder, """
                time: {end: 400}
                entities: {Tray: {}}
                federates:
                  Oven: {process: {command: [python3, oven.py]}}
                  Shop:
                    model:
                      trays: {type: source, entity: Tray, every: 1, count: 3, to: fill}
                      fill: {type: station, time: 2, to: Oven}
                links:
                  - {from: Shop, to: Oven, entity: Tray, entry: door, travel: 1}
                  - {from: Oven, to: Shop, entity: Tray, entry: fill, travel: 1}
                """);
        SimPy.run(scenario, "--sync", "sequential", "--trace");
        Party rti = Party.rti(scenario, "--journal", folder.resolve("journal"));
        Party shop = rti.join(scenario, "Shop", folder);

        Path crash = Files.createFile(folder.resolve("crash"));
        assertThat(rti.join(scenario, "Oven", folder).end().err()).contains("its process ended with status 9");
        Files.move(crash, folder.resolve("unseeded"));
        assertThat(rti.join(scenario, "Oven", folder).end().err()).contains("Oven does not repeat its earlier run");
        Files.delete(folder.resolve("unseeded"));

        List.of(rti.join(scenario, "Oven", folder), shop, rti)
                .forEach(party -> party.end().succeeds());
        Party.assertShares(folder, Files.readAllLines(folder.resolve("out/trace.csv")), List.of("Oven", "Shop"));
    }

    @Test
    void aFederateOfTheFirstReleaseComesBackToo() throws Exception {
        List<Object> released = ReleasedPartnersIT.command(ReleasedPartnersIT.checkout());
        PalletLoop loop = new PalletLoop(folder);
        Party rti = Party.rti(loop.file, "--journal", folder.resolve("journal"));
        List<Party> others = List.of(loop.join("Quarry", rti.address()), loop.join("Store", rti.address()), rti);
        List<Object> join = List.of(
                released, "join", loop.file, "--as", "Mill", "--trace", "--out", folder.resolve("Mill"), "--connect");
        try (Processes processes = new Processes(folder)) {
            try (FaultyRelay link = PalletLoop.stallingMidRun(rti)) {
                Process first = processes.start("first", join, link.address());
                link.awaitStall();
                first.destroyForcibly().waitFor();
            }
            processes.start("second", join, rti.address());
            processes.assertEnds("second", 0, 60);
        }
        others.forEach(party -> party.end().succeeds());
        loop.assertExact(PalletLoop.FEDERATES);
    }

    /** A command in a process of its own, which is killed as by {@code kill -9}. */
    private final class ChildCommand implements DisturbedFederation.Command {
        private final Path output;
        private final Process process;

        ChildCommand(List<Object> arguments) {
            try {
                output = Files.createTempFile(folder, "output", ".txt");
                process = new ProcessBuilder(Invocation.words(Processes.TANDEM, arguments))
                        .redirectErrorStream(true)
                        .redirectOutput(output.toFile())
                        .start();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public String address() {
            while (true) {
                boolean over = isOver();
                Matcher matcher = Pattern.compile("listening on (\\S+)\\R").matcher(toString());
                if (matcher.find()) {
                    return matcher.group(1);
                }
                assertThat(over).as(toString()).isFalse();
                LockSupport.parkNanos(20_000_000);
            }
        }

        @Override
        public boolean isOver() {
            return !process.isAlive();
        }

        @Override
        public void kill() {
            process.destroyForcibly();
            end();
        }

        @Override
        public Invocation end() {
            return new Invocation(
                    process.onExit().orTimeout(100, TimeUnit.SECONDS).join().exitValue(), "", toString());
        }

        @Override
        public String toString() {
            try {
                return Files.readString(output);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
