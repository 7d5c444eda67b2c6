package io.tandemsim.rti;

import io.tandemsim.rti.internal.journal.Journal;
import io.tandemsim.rti.internal.net.Connector;
import io.tandemsim.rti.internal.net.FramedConnection;
import io.tandemsim.rti.internal.net.TcpListener;
import io.tandemsim.rti.internal.server.Announcer;
import io.tandemsim.rti.internal.server.FederationManager;
import io.tandemsim.rti.internal.server.NestedExecutions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Serves one federation over TCP. It waits until every federate on the roster has joined, then starts and ends them
 * together.
 */
public final class RtiServer implements AutoCloseable {
    /**
     * The admission and monitoring rules of whoever runs the federation. All its methods are called on one thread, the
     * manager's.
     */
    public interface Policy {
        /**
         * Checks a federate's join request.
         *
         * @throws RefusedException to reject this federate
         */
        void admit(String federate, Map<String, String> introduction);

        /**
         * The reply to an admitted federate's join request. The reply may depend on federates that have yet to join, so
         * while it is empty this method is called again after each admission.
         *
         * @throws RefusedException to refuse the whole federation, or only the observer if it is an observer's reply that is asked for
         */
        Optional<Map<String, String>> terms(String federate);

        /** An admitted federate has left before it had its reply. It may be admitted again. */
        default void left(String federate) {}

        /**
         * Inspects the running federation, several times a second, and may return a notice for every federate's user.
         */
        Optional<String> watch(List<Standing> standings);
    }

    private final FederationManager manager;
    private final TcpListener listener;
    private final Endpoint endpoint;
    private final NestedExecutions nested;

    /** A federation execution that runs among a server's federates. See {@link #nest}. */
    public interface Execution extends AutoCloseable {
        /**
         * Waits until the execution has ended, and returns the time from its common start to its last federate's end.
         *
         * @throws AbortedException if a federate is lost or fails
         */
        Duration awaitEnd() throws InterruptedException;

        /** Stops this execution alone, and tells its federates why. It may be called from any thread. */
        void abort(String reason);

        @Override
        void close();
    }

    /**
     * Binds the address. Nobody is served until {@link #run}.
     *
     * @param progress is told who has joined and who is missing, from any thread
     * @param log is told of trouble, from any thread
     * @throws RefusedException if the address cannot or may not be used
     */
    public RtiServer(
            Roster roster,
            Policy policy,
            Endpoint listen,
            Network network,
            Consumer<String> progress,
            Consumer<String> log) {
        this(roster, policy, listen, network, Optional.empty(), progress, log);
    }

    /**
     * Binds the address of an RTI that may keep a journal in a folder. A federate that has crashed can then be started again, and so can the
     * RTI, which takes up the unfinished run that it finds in the folder. Every federate must be time-constrained, keep time through the RTI,
     * and send the same whenever it is given the same.
     *
     * @throws RefusedException if the address or the folder cannot or may not be used
     */
    public RtiServer(
            Roster roster,
            Policy policy,
            Endpoint listen,
            Network network,
            Optional<Path> journalFolder,
            Consumer<String> progress,
            Consumer<String> log) {
        Connector connector = network.connector();
        if (journalFolder.isPresent() && !connector.timeouts().allowsResuming()) {
            throw new RefusedException(
                    "a journal is of no use unless the RTI waits for a federate to come back. Give --reconnect a time");
        }
        Optional<Journal> journal = journalFolder.map(folder -> Journal.open(folder, roster.federates(), log));
        // The federates of a run that is taken up still dial the port that was chosen when it began.
        int port = listen.port() == 0 ? journal.map(Journal::port).orElse(0) : listen.port();
        try {
            this.listener = connector.listen(new Endpoint(listen.host(), port), this::accept, log);
        } catch (RefusedException e) {
            journal.ifPresent(Journal::close);
            throw e;
        }
        this.endpoint = new Endpoint(listen.host(), listener.port());
        this.manager = new FederationManager(
                roster,
                policy,
                journal,
                listener,
                connector.timeouts(),
                new Announcer.Audience(Optional.of(progress), log, () -> true));
        this.nested = new NestedExecutions(manager, listener, connector.timeouts(), log);
    }

    /** The address, with the port that was chosen if port 0 was given. */
    public Endpoint endpoint() {
        return endpoint;
    }

    /**
     * Serves until the federation has ended.
     *
     * @param patience how long to wait for the roster
     * @return the time from the common start to the last federate's end
     * @throws AbortedException if a federate is lost, fails or never comes
     */
    public Duration run(Duration patience) throws InterruptedException {
        manager.start(patience, listener::start);
        return manager.awaitEnd();
    }

    /**
     * Waits until another thread has {@linkplain #run started} this federation.
     *
     * @throws AbortedException if it fails before it starts
     */
    public void awaitStart() throws InterruptedException {
        nested.awaitStart();
    }

    /**
     * Begins another execution among the federates of this one, such as a replication. It first waits until another thread has
     * {@linkplain #run started} this federation. Many executions can run at once over the same connections, and each federate gets them from
     * {@link RemoteRti#nextNested}. They end if this federation does. A journal does not cover them.
     *
     * @param number a positive number that no open execution has
     * @param patience how long the federates have to get ready for it
     * @throws AbortedException if this federation fails before it starts
     */
    public Execution nest(int number, Roster roster, Policy policy, Duration patience) throws InterruptedException {
        FederationManager inner = nested.begin(number, roster, policy, patience);
        return new Execution() {
            @Override
            public Duration awaitEnd() throws InterruptedException {
                return inner.awaitEnd();
            }

            @Override
            public void abort(String reason) {
                inner.abort(reason);
            }

            @Override
            public void close() {
                inner.close();
                nested.ended(number);
            }
        };
    }

    /** Tells the federates that {@link #nest} will not be called again. */
    public void finishNesting() throws InterruptedException {
        nested.finish();
    }

    /** Stops the federation, and tells every federate why. It may be called from any thread. */
    public void abort(String reason) {
        manager.abort(reason);
    }

    @Override
    public void close() {
        listener.close();
        manager.close();
    }

    private void accept(String name, FramedConnection connection) {
        manager.accept(name, connection);
    }
}
