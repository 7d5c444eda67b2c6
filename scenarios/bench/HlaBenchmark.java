import hla.rti1516e.AttributeHandle;
import hla.rti1516e.AttributeHandleSet;
import hla.rti1516e.AttributeHandleValueMap;
import hla.rti1516e.CallbackModel;
import hla.rti1516e.FederateHandleSet;
import hla.rti1516e.InteractionClassHandle;
import hla.rti1516e.LogicalTime;
import hla.rti1516e.NullFederateAmbassador;
import hla.rti1516e.ObjectClassHandle;
import hla.rti1516e.ObjectInstanceHandle;
import hla.rti1516e.OrderType;
import hla.rti1516e.ParameterHandleValueMap;
import hla.rti1516e.RTIambassador;
import hla.rti1516e.ResignAction;
import hla.rti1516e.RtiFactoryFactory;
import hla.rti1516e.TransportationTypeHandle;
import hla.rti1516e.exceptions.RTIexception;
import hla.rti1516e.time.HLAfloat64TimeFactory;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;

/**
 * The federate of {@code tandem bench hla}. It knows the API of IEEE 1516-2010 and nothing of any RTI.
 *
 * <p>The arguments are the FOM, the number of federates in all, the first and last that this process runs, the number of
 * rounds, and each round's numbers of steps, updates and pings. The process prints "joined", and goes on when it reads a
 * line. After each round, federate 0 prints "seconds", and how long the steps, the updates and the pings took.
 */
public final class HlaBenchmark extends NullFederateAmbassador {
    private static final String FEDERATION = "benchmark";
    private static final byte[] NO_TAG = new byte[0];
    private static final int UPDATE_BYTES = 64;

    private record Plan(int federates, int rounds, int steps, int updates, int pings) {}

    private final RTIambassador rti = RtiFactoryFactory.getRtiFactory().getRtiAmbassador();
    private final int number;
    private final Plan plan;
    private final Set<String> news = new HashSet<>();
    private HLAfloat64TimeFactory times;
    private ParameterHandleValueMap noParameters;
    private InteractionClassHandle step;
    private InteractionClassHandle ping;
    private InteractionClassHandle reply;
    private ObjectInstanceHandle gauge;
    private AttributeHandleValueMap reading;
    private long time;
    private long grants;
    private long stepMessages;

    /** The updates, pings or replies that have come and have not been waited for yet. */
    private long updates;

    private long calls;

    private HlaBenchmark(int number, Plan plan) throws RTIexception {
        this.number = number;
        this.plan = plan;
    }

    public static void main(String[] arguments) throws RTIexception, IOException, InterruptedException {
        int[] numbers =
                List.of(arguments).stream().skip(1).mapToInt(Integer::parseInt).toArray();
        Plan plan = new Plan(numbers[0], numbers[3], numbers[4], numbers[5], numbers[6]);
        List<Thread> threads = new ArrayList<>();
        for (int number = numbers[1]; number <= numbers[2]; number++) {
            HlaBenchmark federate = new HlaBenchmark(number, plan);
            federate.join(Path.of(arguments[0]).toUri().toURL());
            threads.add(new Thread(federate::runOrExit));
        }
        System.out.println("joined");
        if (System.in.read() >= 0) {
            threads.forEach(Thread::start);
            for (Thread thread : threads) {
                thread.join();
            }
        }
        // Portico's network threads would keep the JVM alive.
        System.exit(0);
    }

    private void join(URL fom) throws RTIexception {
        rti.connect(this, CallbackModel.HLA_EVOKED);
        if (number == 0) {
            rti.createFederationExecution(FEDERATION, new URL[] {fom}, "HLAfloat64Time");
        }
        rti.joinFederationExecution("federate " + number, "benchmark", FEDERATION, new URL[0]);
    }

    private void runOrExit() {
        try {
            // Portico may forget whatever is declared before the last federate has joined.
            meet("joined");
            declare();
            meet("declared");
            if (number == 0) {
                gauge = rti.registerObjectInstance(rti.getObjectClassHandle("HLAobjectRoot.Gauge"));
            }
            for (int round = 0; round < plan.rounds(); round++) {
                long start = meet("steps " + round);
                takeSteps();
                double steps = since(start);
                start = meet("updates " + round);
                passUpdates();
                double updating = since(start);
                start = meet("pings " + round);
                exchangePings();
                if (number == 0) {
                    System.out.println("seconds " + steps + " " + updating + " " + since(start));
                }
            }
            meet("finished");
            rti.resignFederationExecution(ResignAction.DELETE_OBJECTS);
        } catch (RTIexception | RuntimeException e) {
            e.printStackTrace();
            System.exit(1);
        }
    }

    private void declare() throws RTIexception {
        times = (HLAfloat64TimeFactory) rti.getTimeFactory();
        noParameters = rti.getParameterHandleValueMapFactory().create(0);
        step = rti.getInteractionClassHandle("HLAinteractionRoot.Step");
        ping = rti.getInteractionClassHandle("HLAinteractionRoot.Ping");
        reply = rti.getInteractionClassHandle("HLAinteractionRoot.Reply");
        ObjectClassHandle gauges = rti.getObjectClassHandle("HLAobjectRoot.Gauge");
        AttributeHandle attribute = rti.getAttributeHandle(gauges, "reading");
        AttributeHandleSet attributes = rti.getAttributeHandleSetFactory().create();
        attributes.add(attribute);
        reading = rti.getAttributeHandleValueMapFactory().create(1);
        reading.put(attribute, new byte[UPDATE_BYTES]);
        rti.publishInteractionClass(step);
        rti.subscribeInteractionClass(step);
        rti.publishInteractionClass(number == 0 ? ping : reply);
        if (number <= 1) {
            rti.subscribeInteractionClass(number == 0 ? reply : ping);
        }
        if (number == 0) {
            rti.publishObjectClassAttributes(gauges, attributes);
        } else {
            rti.subscribeObjectClassAttributes(gauges, attributes);
        }
        rti.enableTimeRegulation(times.makeInterval(1));
        await(() -> news.remove("regulating"));
        rti.enableTimeConstrained();
        await(() -> news.remove("constrained"));
        rti.enableAsynchronousDelivery();
    }

    /** In each step every federate sends one interaction to all the others, which must have it before their grant. */
    private void takeSteps() throws RTIexception {
        for (int i = 0; i < plan.steps(); i++) {
            time++;
            rti.sendInteraction(step, noParameters, NO_TAG, times.makeTime(time));
            rti.timeAdvanceRequest(times.makeTime(time));
            await(() -> grants == time);
            if (stepMessages != time * (plan.federates() - 1)) {
                throw new IllegalStateException(
                        "federate " + number + " has had " + stepMessages + " messages by " + time);
            }
        }
    }

    /** Federate 0 sends the updates, and each of the others replies once it has them all. */
    private void passUpdates() throws RTIexception {
        if (number == 0) {
            for (int i = 0; i < plan.updates(); i++) {
                rti.updateAttributeValues(gauge, reading, NO_TAG);
            }
            awaitCalls(plan.federates() - 1);
        } else {
            await(() -> updates == plan.updates());
            updates = 0;
            rti.sendInteraction(reply, noParameters, NO_TAG);
        }
    }

    private void exchangePings() throws RTIexception {
        for (int i = 0; i < plan.pings() && number <= 1; i++) {
            if (number == 0) {
                rti.sendInteraction(ping, noParameters, NO_TAG);
                awaitCalls(1);
            } else {
                awaitCalls(1);
                rti.sendInteraction(reply, noParameters, NO_TAG);
            }
        }
    }

    /** Waits for all the federates at a synchronisation point, and returns the moment at which they are all there. */
    private long meet(String label) throws RTIexception {
        if (number == 0) {
            rti.registerFederationSynchronizationPoint(label, NO_TAG);
        }
        await(() -> news.remove("announced " + label));
        rti.synchronizationPointAchieved(label);
        await(() -> news.remove("synchronised " + label));
        return System.nanoTime();
    }

    private void awaitCalls(int count) throws RTIexception {
        await(() -> calls >= count);
        calls -= count;
    }

    private void await(BooleanSupplier condition) throws RTIexception {
        for (long start = System.nanoTime(); !condition.getAsBoolean(); rti.evokeCallback(1.0)) {
            if (since(start) > 300) {
                throw new IllegalStateException("federate " + number + " has waited five minutes for a callback");
            }
        }
    }

    private static double since(long start) {
        return (System.nanoTime() - start) / 1e9;
    }

    @Override
    public void announceSynchronizationPoint(String label, byte[] tag) {
        news.add("announced " + label);
    }

    @Override
    public void federationSynchronized(String label, FederateHandleSet failed) {
        news.add("synchronised " + label);
    }

    @Override
    public void timeRegulationEnabled(LogicalTime at) {
        news.add("regulating");
    }

    @Override
    public void timeConstrainedEnabled(LogicalTime at) {
        news.add("constrained");
    }

    @Override
    public void timeAdvanceGrant(LogicalTime at) {
        grants++;
    }

    @Override
    public void reflectAttributeValues(
            ObjectInstanceHandle object,
            AttributeHandleValueMap values,
            byte[] tag,
            OrderType sent,
            TransportationTypeHandle transportation,
            SupplementalReflectInfo info) {
        updates++;
    }

    @Override
    public void receiveInteraction(
            InteractionClassHandle type,
            ParameterHandleValueMap values,
            byte[] tag,
            OrderType sent,
            TransportationTypeHandle transportation,
            SupplementalReceiveInfo info) {
        calls++;
    }

    @Override
    public void receiveInteraction(
            InteractionClassHandle type,
            ParameterHandleValueMap values,
            byte[] tag,
            OrderType sent,
            TransportationTypeHandle transportation,
            LogicalTime at,
            OrderType received,
            SupplementalReceiveInfo info) {
        stepMessages++;
    }
}
