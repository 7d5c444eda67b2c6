package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.summary;
import static io.tandemsim.cli.Invocation.tandem;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.cli.RandomScenario.Mix;
import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.Roster;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Runs a random federation of partners through relays, and disturbs it at seeded places in the stream of bytes. A party that is killed is
 * cut off, so that nothing of its dying reaches the others, and is then started again.
 */
final class DisturbedFederation implements FaultyRelay.Saboteur {
    /** The frame that tells a federate that the run is over. Killing it later would only stop a finished command. */
    static final String OVER = Roster.END + "\1";

    /** The end of the frame by which a federate says that it is ready to start: the call's code, its label, and two unused numbers. */
    private static final String ACHIEVES_START = "\3\0\0\0\12" + Roster.START + "\0".repeat(12);

    private static final int MOST_FAULTS = 12;
    private static final List<String> WAITS = List.of("--timeout", "2s", "--reconnect", "3min");

    /** The kinds of fault. */
    enum Kind {
        RESET,
        SHORT_STALL,
        LONG_STALL,
        DEAD_LINK,
        KILLED_FEDERATE,
        KILLED_RTI
    }

    /** A running command, in this JVM or in a process of its own. */
    interface Command {
        String address();

        boolean isOver();

        void kill();

        Invocation end();
    }

    final List<Kind> faults = new CopyOnWriteArrayList<>();

    private final Function<List<Object>, Command> launch;
    private final Random random;
    private final Path folder;
    private final Path file;
    private final RandomScenario scenario;
    private final Map<String, Command> parties = new HashMap<>();
    private final Map<String, FaultyRelay> relays = new ConcurrentHashMap<>();
    private final BlockingQueue<Runnable> restarts = new LinkedBlockingQueue<>();
    private final List<Object> rtiCommand = new ArrayList<>();
    private boolean journaled;
    private boolean secured;
    private Command rti;
    private volatile int rtiPort;
    private int untilFault;
    private int gap;
    private boolean over;

    DisturbedFederation(long seed, Path folder, Function<List<Object>, Command> launch) throws IOException {
        this.launch = launch;
        this.random = new Random(seed);
        this.folder = Files.createDirectories(folder);
        this.scenario = new RandomScenario(seed, random.nextBoolean() ? Mix.SHARING : Mix.TRANSFERS);
        this.file = Files.writeString(folder.resolve("s.yaml"), scenario.yaml());
    }

    /** Runs it, and checks that every partner has the rows and the figures of the sequential run. */
    void run() throws IOException, InterruptedException {
        tandem("run", file, "--sync", "sequential", "--trace", "--out", folder.resolve("whole"))
                .succeeds();
        List<String> trace = Files.readAllLines(folder.resolve("whole/trace.csv"));
        choose(trace.size());
        try {
            startRti();
            for (String federate : scenario.federates()) {
                join(federate);
            }
            awaitEnd();
        } finally {
            relays.values().forEach(FaultyRelay::close);
            parties.values().forEach(Command::kill);
            rti.kill();
        }
        Party.assertShares(folder, trace, scenario.federates());
        for (String federate : scenario.federates()) {
            assertThat(summary(folder.resolve(federate)).get("federates").get(federate))
                    .isEqualTo(summary(folder.resolve("whole")).get("federates").get(federate));
        }
    }

    @Override
    public String toString() {
        return rtiCommand + " with " + faults;
    }

    @Override
    public synchronized FaultyRelay.Fault inspect(FaultyRelay relay, byte[] bytes) {
        over |= new String(bytes, ISO_8859_1).contains(OVER);
        untilFault -= bytes.length;
        if (untilFault > 0 || faults.size() >= MOST_FAULTS) {
            return null;
        }
        untilFault = random.nextInt(gap);
        Kind kind = nextKind();
        faults.add(kind);
        long detail = random.nextLong();
        return new FaultyRelay.Fault(random.nextInt(bytes.length), () -> strike(kind, relay, new Random(detail)));
    }

    private void choose(int rows) {
        boolean onlyNer = tandem("check", file, "--sync", "tar").status() != 0;
        String sync = onlyNer ? "ner" : List.of("ner", "tar", "cmb", "cmb").get(random.nextInt(4));
        journaled = !sync.equals("cmb") && random.nextInt(4) > 0;
        secured = !journaled && random.nextInt(3) == 0;
        rtiCommand.addAll(List.of("rti", file, "--listen", "0", "--sync", sync, WAITS));
        if (journaled) {
            rtiCommand.addAll(List.of("--journal", folder.resolve("journal")));
        }
        if (secured) {
            tandem("credentials", file, "--out", folder.resolve("keys")).succeeds();
            rtiCommand.add(credentials("rti"));
        }
        gap = 4000 + 12 * rows;
        untilFault = random.nextInt(gap);
    }

    private List<Object> credentials(String party) {
        return secured ? List.of("--credentials", folder.resolve("keys").resolve(party + ".credentials")) : List.of();
    }

    private Kind nextKind() {
        int draw = random.nextInt(journaled && !over ? 20 : 10);
        if (draw >= 10) {
            return draw < 16 ? Kind.KILLED_FEDERATE : Kind.KILLED_RTI;
        }
        // An RTI with a journal waits out its whole --reconnect for a goodbye that a dead link has swallowed.
        // JournalTest has that case.
        return draw < 6 || (draw == 9 && journaled && over)
                ? Kind.RESET
                : List.of(Kind.SHORT_STALL, Kind.SHORT_STALL, Kind.LONG_STALL, Kind.DEAD_LINK)
                        .get(draw - 6);
    }

    private void strike(Kind kind, FaultyRelay relay, Random detail) {
        switch (kind) {
            case RESET -> relay.reset();
            case SHORT_STALL -> relay.stall(Duration.ofMillis(detail.nextInt(300)));
            case LONG_STALL -> relay.stall(Duration.ofMillis(2300 + detail.nextInt(500)));
            case DEAD_LINK -> relay.goDead();
            case KILLED_FEDERATE ->
                killFederate(scenario.federates()
                        .get(detail.nextInt(scenario.federates().size())));
            case KILLED_RTI -> killRti(detail);
        }
    }

    private synchronized void killFederate(String name) {
        FaultyRelay relay = over ? null : relays.remove(name);
        if (relay == null) {
            faults.remove(Kind.KILLED_FEDERATE);
            return;
        }
        relay.close();
        restarts.add(() -> {
            parties.get(name).kill();
            join(name);
        });
    }

    private synchronized void killRti(Random detail) {
        if (rtiPort == 0 || over) {
            faults.remove(Kind.KILLED_RTI);
            return;
        }
        rtiPort = 0;
        relays.values().forEach(FaultyRelay::reset);
        restarts.add(() -> {
            rti.kill();
            tearJournal(detail);
            startRti();
        });
    }

    /** Cuts the end off each file, as a power cut may. What the RTI has waited for the disk to confirm is never cut. */
    private void tearJournal(Random detail) {
        try (Stream<Path> files = Files.list(folder.resolve("journal"))) {
            for (Path path : files.sorted().toList()) {
                String content = Files.readString(path, ISO_8859_1);
                int confirmed = Math.max(
                        content.indexOf(ACHIEVES_START) + ACHIEVES_START.length(),
                        content.lastIndexOf(Roster.END) + 200);
                int kept = Math.max(confirmed, content.length() - detail.nextInt(1500));
                if (content.contains(ACHIEVES_START) && kept < content.length()) {
                    Files.writeString(path, content.substring(0, kept), ISO_8859_1);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void startRti() {
        rti = launch.apply(rtiCommand);
        rtiPort = Endpoint.parse(rti.address()).port();
    }

    private synchronized void join(String name) {
        try {
            FaultyRelay relay = new FaultyRelay(() -> rtiPort, this);
            Optional.ofNullable(relays.put(name, relay)).ifPresent(FaultyRelay::close);
            parties.put(
                    name,
                    launch.apply(List.of(
                            "join",
                            file,
                            "--as",
                            name,
                            "--connect",
                            relay.address(),
                            "--trace",
                            "--out",
                            folder.resolve(name),
                            WAITS,
                            credentials(name))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void awaitEnd() throws InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(100);
        while (!restarts.isEmpty()
                || !rti.isOver()
                || !parties.values().stream().allMatch(Command::isOver)) {
            assertThat(deadline - System.nanoTime())
                    .as(() -> "it hangs. The RTI: " + rti + "\n" + parties)
                    .isPositive();
            Runnable restart = restarts.poll(20, TimeUnit.MILLISECONDS);
            if (restart != null) {
                restart.run();
            } else {
                scenario.federates().forEach(this::checkIfOver);
            }
        }
        parties.values().forEach(party -> party.end().succeeds());
        rti.end().succeeds();
    }

    /** A federate may have thrown away what the torn journal then lost. It says so, and its user starts it again. */
    private synchronized void checkIfOver(String name) {
        Command party = parties.get(name);
        if (party.isOver() && relays.containsKey(name)) {
            if (party.end().status() != 0
                    && party.end().err().contains("error: the journal of the restarted RTI has lost more")) {
                join(name);
            } else {
                party.end().succeeds();
            }
        }
    }
}
