package io.tandemsim.rti;

import static io.tandemsim.rti.CmbTest.channel;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** A federation of A and B on loopback, with channels from A to B and back, and from A to an observer. */
final class ServedFederation implements AutoCloseable, RtiServer.Policy {
    static final Duration PATIENCE = Duration.ofSeconds(60);
    static final Roster ROSTER = new Roster(
            TestFederation.NAME,
            List.of("A", "B"),
            List.of("O"),
            false,
            List.of(channel("A", "B"), channel("B", "A"), new Channel(TestFederate.link("A", "B"), "A", "O")));

    /** The roster as peers see it when no observer is expected. */
    static final Roster PEERS = new Roster(
            TestFederation.NAME,
            List.of("A", "B"),
            List.of(),
            false,
            ROSTER.channels().subList(0, 2));

    final RtiServer server;
    final Future<Duration> result;
    final List<String> log = new CopyOnWriteArrayList<>();
    final ExecutorService threads = Executors.newCachedThreadPool();

    private final List<RemoteRti> remotes = new CopyOnWriteArrayList<>();

    ServedFederation(Network network) {
        server = new RtiServer(ROSTER, this, Endpoint.loopback(0), network, log::add, log::add);
        result = threads.submit(() -> server.run(PATIENCE));
    }

    RemoteRti admit(String name, Network network) throws InterruptedException {
        return admit(name, network, server.endpoint());
    }

    RemoteRti admit(String name, Network network, Endpoint via) throws InterruptedException {
        RemoteRti remote = RemoteRti.connect(via, name, network, PATIENCE, line -> {});
        remotes.add(remote);
        remote.introduce(Map.of());
        return remote;
    }

    static TestFederate join(String name, Rti rti) {
        TestFederate federate = new TestFederate(name, rti);
        rti.join(TestFederation.NAME, name, federate);
        return federate.timed(0);
    }

    /** Links A to B, and takes them and any others through the start point. */
    static void start(TestFederate... federates) throws InterruptedException {
        federates[0].linkTo(federates[1], 10);
        for (TestFederate federate : federates) {
            federate.awaits("announce " + Roster.END);
            federate.rti.achieveSynchronizationPoint(Roster.START);
        }
        for (TestFederate federate : federates) {
            federate.awaits("synchronized " + Roster.START);
        }
    }

    /** Passes an interaction from A to B, and ends the federation in good order. */
    void finish(TestFederate a, TestFederate b) throws InterruptedException, ExecutionException {
        a.send(b, 12, "x");
        a.tar(50);
        b.ner(100);
        assertThat(b.awaits("grant 12")).containsExactly("x@12", "grant 12");
        List.of(a, b).forEach(federate -> federate.rti.achieveSynchronizationPoint(Roster.END));
        for (TestFederate federate : List.of(a, b)) {
            federate.awaits("synchronized " + Roster.END);
            federate.rti.resign();
        }
        remotes.forEach(RemoteRti::close);
        assertThat(result.get()).isPositive();
    }

    /** Waits, within the test's time limit, for a line in the RTI's log. */
    void awaitLog(String text) throws InterruptedException {
        while (log.stream().noneMatch(line -> line.contains(text))) {
            Thread.sleep(5);
        }
    }

    @Override
    public void admit(String federate, Map<String, String> introduction) {}

    @Override
    public Optional<Map<String, String>> terms(String federate) {
        return Optional.of(Map.of());
    }

    @Override
    public Optional<String> watch(List<Standing> standings) {
        return Optional.of("standings " + standings);
    }

    @Override
    public void close() {
        server.close();
        remotes.forEach(RemoteRti::close);
        threads.shutdownNow();
    }
}
