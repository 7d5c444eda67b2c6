package io.tandemsim.rti;

import static java.util.Objects.requireNonNull;

import io.tandemsim.rti.internal.hla.Ambassador;
import io.tandemsim.rti.internal.hla.HlaApi;
import io.tandemsim.rti.internal.hla.HlaException;
import io.tandemsim.rti.internal.hla.HlaListener;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One federate's stay on an IEEE 1516e RTI. Joining creates the federation if need be. {@link Roster#START} is announced
 * once all have joined, and {@link Roster#END} with it.
 */
public final class HlaSession implements AutoCloseable {
    /**
     * How a federate deals with the other Tandem federates, and with its user.
     *
     * @param introduction what the others are told before the start. It may hold no tabs or line ends
     * @param vet is given each other's name and introduction, and may throw {@link RefusedException}
     * @param log is told whom the federation waits for
     */
    public record Manners(
            Map<String, String> introduction, BiConsumer<String, Map<String, String>> vet, Consumer<String> log) {}

    private final HlaPlan plan;
    private final Manners manners;
    private final HlaEvents events = new HlaEvents();
    private final Ambassador ambassador;
    private final Rti rti = new Connection(new Federations());
    private volatile @Nullable HlaMembership membership;

    HlaSession(Function<HlaListener, Ambassador> connect, HlaPlan plan, Manners manners) {
        this.plan = plan;
        this.manners = manners;
        this.ambassador = connect.apply(events);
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
        agent.start(() -> {});
        HlaMembership joined = requireNonNull(membership, "the agent must join when it starts");
        try (Pulse pulse = new Pulse(joined::pulse)) {
            try {
                while (!agent.work()) {
                    joined.await();
                }
            } catch (RuntimeException | InterruptedException e) {
                pulse.rethrow();
                throw e;
            }
        }
    }

    /** Stops the other Tandem federates, with this as the reason, and resigns. */
    public void abort(String reason) {
        HlaMembership joined = membership;
        if (joined != null) {
            joined.abandon(reason);
        }
    }

    /** Disconnects. The last to leave destroys the federation. */
    @Override
    public void close() {
        abort("a federate left before the end");
        if (membership != null) {
            Turnstile.pass(plan.federation(), () -> quietly(() -> ambassador.destroy(plan.federation())));
        }
        quietly(ambassador::close);
    }

    /** For the calls on the way out, whose failure changes nothing and must not hide an earlier one. */
    static void quietly(Runnable call) {
        try {
            call.run();
        } catch (HlaException e) {
            // Others may still be joined, the federation may have gone, or the connection may.
        }
    }

    private final class Federations implements Backend {
        /** The classes are those of the plan's FOM. */
        @Override
        public void create(String federation, Collection<InteractionClass> classes) {
            try {
                ambassador.create(federation, List.of(plan.fom()), HlaApi.FLOAT_TIME);
            } catch (HlaException e) {
                if (!e.is("FederationExecutionAlreadyExists")) {
                    throw new RefusedException("cannot create federation '" + federation + "': " + e.getMessage(), e);
                }
            }
        }

        @Override
        public void destroy(String federation) {
            quietly(() -> ambassador.destroy(federation));
        }

        @Override
        public Membership join(String federation, String federate, Runnable wake) {
            HlaClock clock = new HlaClock(plan, ambassador);
            HlaWatch watch = new HlaWatch(plan, federate, manners, ambassador, clock);
            events.deliverTo(clock, watch);
            HlaMembership joined = new HlaMembership(plan, ambassador, clock, events, watch, wake);
            try {
                Turnstile.pass(federation, () -> {
                    create(federation, List.of());
                    ambassador.join(federation, federate, List.of(Modules.read("TandemStatus.xml")));

                    membership = joined;
                    if (!ambassador.timeRepresentation().equals(HlaApi.FLOAT_TIME)) {
                        throw new RefusedException("federation '" + federation + "' keeps time in "
                                + ambassador.timeRepresentation() + ", but its FOM calls for " + HlaApi.FLOAT_TIME);
                    }
                    ambassador.enableAsynchronousDelivery();
                    watch.declare();
                });
            } catch (HlaException e) {
                throw new RefusedException(
                        federate + " cannot join federation '" + federation + "': " + e.getMessage(), e);
            }
            return joined;
        }
    }
}
