package io.tandemsim.rti;

import io.tandemsim.rti.internal.net.Connector;
import io.tandemsim.rti.internal.net.Line;
import io.tandemsim.rti.internal.net.Listener;
import io.tandemsim.rti.internal.server.Manager;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Serves one federation over TCP. Its manager waits for the roster, then starts and ends everyone together. */
public final class RtiServer implements AutoCloseable {
    /** What the federation's owner decides. It is called on one thread. */
    public interface Policy {
        /**
         * Looks at a federate's account of itself.
         *
         * @throws RefusedException to turn this federate away
         */
        void admit(String federate, Map<String, String> introduction);

        /**
         * The terms to send back to a federate that was admitted. They may depend on others: until there are any, they are asked for again
         * after each admission.
         *
         * @throws RefusedException to turn the whole federation away
         */
        Optional<Map<String, String>> terms(String federate);

        /** Is shown the running federation several times a second, and may have something to tell everybody. */
        Optional<String> watch(List<Standing> standings);
    }

    private final Manager manager;
    private final Listener listener;
    private final Endpoint endpoint;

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
        Connector connector = network.connector();
        this.listener = connector.listen(listen, this::accept, log);
        this.endpoint = new Endpoint(listen.host(), listener.port());
        this.manager = new Manager(roster, policy, progress, log, listener::report, connector.timeout());
    }

    /** The address, with the port that was chosen if any would do. */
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
        manager.start(patience);
        listener.start();
        return manager.awaitEnd();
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

    private void accept(String name, Line line) {
        manager.accept(name, line);
    }
}
