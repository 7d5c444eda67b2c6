package io.tandemsim.rti.internal.hla;

import static java.util.Objects.requireNonNull;

import io.tandemsim.rti.Agent;
import io.tandemsim.rti.HlaPlan;
import io.tandemsim.rti.HlaSession;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.internal.backend.Backend;
import io.tandemsim.rti.internal.backend.FederateServices;
import io.tandemsim.rti.internal.hla.binding.HlaApi;
import io.tandemsim.rti.internal.hla.binding.HlaException;
import io.tandemsim.rti.internal.hla.binding.HlaListener;
import io.tandemsim.rti.internal.hla.binding.RtiAmbassador;
import io.tandemsim.rti.internal.thread.PeriodicTask;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The back end for one federate on an IEEE 1516e RTI. It owns the connection to the RTI, from joining to disconnecting.
 */
public final class HlaBackend implements Backend {
    private final HlaPlan plan;
    private final HlaSession.Manners manners;
    private final HlaCallbackRouter router = new HlaCallbackRouter();
    private final RtiAmbassador ambassador;
    private final JoinLock joinLock;
    private volatile @Nullable HlaServices services;

    public HlaBackend(Function<HlaListener, RtiAmbassador> connect, HlaPlan plan, HlaSession.Manners manners) {
        this.plan = plan;
        this.manners = manners;
        this.joinLock = new JoinLock(plan.federation(), plan.patience(), manners.log());
        this.ambassador = connect.apply(router);
    }

    /** Runs the agent on this thread until it has finished. A second thread sends heartbeats during its long events. */
    public void run(Agent agent) throws InterruptedException {
        agent.start(() -> {});
        HlaServices joined = requireNonNull(services, "the agent must join when it starts");
        try (PeriodicTask heartbeats = new PeriodicTask(HlaSupervisor.HEARTBEAT_PERIOD, joined::keepAlive)) {
            try {
                while (!agent.work()) {
                    joined.await();
                }
            } catch (RuntimeException | InterruptedException e) {
                heartbeats.rethrow();
                throw e;
            }
        }
    }

    /** Tells the other Tandem federates why this one stops, and resigns. It may be called from any thread. */
    public void abort(String reason) {
        HlaServices joined = services;
        if (joined != null) {
            joined.abandon(reason);
        }
    }

    /** Disconnects, and destroys the federation if no other federate is still joined. */
    public void close() {
        abort("a federate left before the end");
        if (services != null) {
            joinLock.runIfSoonFree(() -> HlaException.quietly(() -> ambassador.destroy(plan.federation())));
        }
        HlaException.quietly(ambassador::close);
    }

    /** Creates the federation from the plan's FOM, unless it exists. {@code classes} is not used. */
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
        HlaException.quietly(() -> ambassador.destroy(federation));
    }

    @Override
    public FederateServices join(String federation, String federate, Runnable wake) {
        HlaClock clock = new HlaClock(plan, ambassador);
        HlaSupervisor supervisor = new HlaSupervisor(plan, federate, manners, ambassador, clock);
        router.deliverTo(clock, supervisor);
        HlaServices joined = new HlaServices(plan, ambassador, clock, router, supervisor, joinLock, wake);
        try {
            joinLock.runExclusively(() -> {
                create(federation, List.of());
                ambassador.join(federation, federate, List.of(FomModules.read("TandemStatus.xml")));

                services = joined;
                if (!ambassador.timeRepresentation().equals(HlaApi.FLOAT_TIME)) {
                    throw new RefusedException("federation '" + federation + "' keeps time in "
                            + ambassador.timeRepresentation() + ", but its FOM calls for " + HlaApi.FLOAT_TIME);
                }
                ambassador.enableAsynchronousDelivery();
                supervisor.declare();
            });
        } catch (HlaException e) {
            throw new RefusedException(federate + " cannot join federation '" + federation + "': " + e.getMessage(), e);
        }
        return joined;
    }
}
