package io.tandemsim.rti;

import io.tandemsim.rti.internal.backend.CheckedRti;
import io.tandemsim.rti.internal.hla.HlaBackend;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * One federate's connection to an IEEE 1516e RTI, from joining to disconnecting. Joining creates the federation if need
 * be. {@link Roster#START} is announced once all have joined, and {@link Roster#END} with it.
 */
public final class HlaSession implements AutoCloseable {
    /**
     * The join settings: what a federate tells the other Tandem federates, how it checks what they tell it, and where
     * it logs.
     *
     * @param introduction what the other federates are told before the start. It may hold no tabs or line ends
     * @param vet is given each other federate's name and introduction, and may throw {@link RefusedException}
     * @param log is told which federates the federation waits for
     */
    public record Manners(
            Map<String, String> introduction, BiConsumer<String, Map<String, String>> vet, Consumer<String> log) {}

    private final HlaBackend backend;
    private final Rti rti;

    HlaSession(HlaBackend backend) {
        this.backend = backend;
        this.rti = new CheckedRti(backend);
    }

    public Rti rti() {
        return rti;
    }

    /**
     * Runs an agent that joins through {@link #rti}, on this thread, until it has finished. If the federation fails
     * while the agent is in a long event, the thread is interrupted.
     *
     * @throws AbortedException if a federate is lost or fails, or the RTI does
     * @throws RefusedException if the federation cannot start
     */
    public void run(Agent agent) throws InterruptedException {
        backend.run(agent);
    }

    /** Stops the other Tandem federates, with this as the reason, and resigns. */
    public void abort(String reason) {
        backend.abort(reason);
    }

    /** Disconnects. The last federate to leave destroys the federation. */
    @Override
    public void close() {
        backend.close();
    }
}
