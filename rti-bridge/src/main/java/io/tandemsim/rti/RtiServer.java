package io.tandemsim.rti;

import io.tandemsim.rti.internal.net.Connector;
import io.tandemsim.rti.internal.net.FramedConnection;
import io.tandemsim.rti.internal.net.TcpListener;
import io.tandemsim.rti.internal.server.FederationManager;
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
         * @throws RefusedException to refuse the whole federation
         */
        Optional<Map<String, String>> terms(String federate);

        /**
         * Inspects the running federation, several times a second, and may return a notice for every federate's user.
         */
        Optional<String> watch(List<Standing> standings);
    }

    private final FederationManager manager;
    private final TcpListener listener;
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
        this.manager = new FederationManager(roster, policy, progress, log, listener::report, connector.timeout());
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

    private void accept(String name, FramedConnection connection) {
        manager.accept(name, connection);
    }
}
