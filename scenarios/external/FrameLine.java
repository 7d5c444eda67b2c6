import hla.rti1516e.CallbackModel;
import hla.rti1516e.FederateHandleSet;
import hla.rti1516e.InteractionClassHandle;
import hla.rti1516e.LogicalTime;
import hla.rti1516e.NullFederateAmbassador;
import hla.rti1516e.ParameterHandleValueMap;
import hla.rti1516e.RTIambassador;
import hla.rti1516e.ResignAction;
import hla.rti1516e.RtiFactoryFactory;
import hla.rti1516e.exceptions.FederationExecutionAlreadyExists;
import hla.rti1516e.exceptions.RTIexception;
import hla.rti1516e.time.HLAfloat64TimeFactory;
import java.io.IOException;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/**
 * The bicycle factory's frame line as a plain IEEE 1516e federate. It knows the standard's API and the published FOM,
 * and nothing of Tandem. Its one argument is the path of FOM.xml.
 */
public final class FrameLine extends NullFederateAmbassador {
    private static final String FEDERATION = "bicycle-factory";
    private static final String FRAMES =
            "HLAinteractionRoot.transferEntity.transferEntityToBAL.transferFrameEntityFPLtoBAL";

    // Times are in the FOM's unit, the minute.
    private static final double END = 100_000;
    private static final double INTERVAL = 40;
    private static final double WELDING = 35;
    private static final double PAINTING = 25;
    private static final double TRAVEL = 100;

    // The model runs a step behind its grant, so step and lookahead together must not exceed the travel time.
    private static final double STEP = TRAVEL / 2;
    private static final double LOOKAHEAD = TRAVEL / 2;

    private final RTIambassador rti;

    /** The callbacks that have come and have not been waited for yet. */
    private final Set<String> news = new HashSet<>();

    private FrameLine(RTIambassador rti) {
        this.rti = rti;
    }

    public static void main(String[] arguments) throws RTIexception, IOException {
        if (arguments.length != 1) {
            throw new IllegalArgumentException("give the path of FOM.xml, from 'tandem fom write'");
        }
        run(Path.of(arguments[0]));
        // Portico's network threads would keep the JVM alive.
        System.exit(0);
    }

    public static void run(Path fom) throws RTIexception, IOException {
        FrameLine line = new FrameLine(RtiFactoryFactory.getRtiFactory().getRtiAmbassador());
        line.join(fom.toUri().toURL());
        System.out.println("FPL has joined.");
        int frames = line.simulate();
        line.leave();
        System.out.println("FPL sent " + frames + " frames.");
    }

    private void join(URL fom) throws RTIexception {
        rti.connect(this, CallbackModel.HLA_EVOKED);
        try {
            rti.createFederationExecution(FEDERATION, new URL[] {fom}, "HLAfloat64Time");
        } catch (FederationExecutionAlreadyExists e) {
            // Whoever comes first creates it.
        }
        rti.joinFederationExecution("FPL", "frame line", FEDERATION, new URL[0]);
    }

    private int simulate() throws RTIexception {
        HLAfloat64TimeFactory times = (HLAfloat64TimeFactory) rti.getTimeFactory();
        // The announcement means that all have joined. Portico may forget whatever is declared before that.
        await("announced ReadyToRun");
        InteractionClassHandle frames = rti.getInteractionClassHandle(FRAMES);
        rti.publishInteractionClass(frames);
        rti.enableTimeRegulation(times.makeInterval(LOOKAHEAD));
        await("regulating");
        rti.enableTimeConstrained();
        await("constrained");
        rti.synchronizationPointAchieved("ReadyToRun");
        await("synchronised ReadyToRun");

        ParameterHandleValueMap frame = rti.getParameterHandleValueMapFactory().create(1);
        frame.put(rti.getParameterHandle(frames, "Entity"), frameRecord(54, "red"));
        int sent = 0;
        for (double now = 0; now < END; ) {
            now = Math.min(now + STEP, END);
            rti.timeAdvanceRequest(times.makeTime(now));
            await("granted");
            for (; painted(sent) <= now; sent++) {
                rti.sendInteraction(frames, frame, new byte[0], times.makeTime(painted(sent) + TRAVEL));
            }
        }
        return sent;
    }

    /** The whole model. Both stations are quicker than the supply, so no frame ever queues. */
    private static double painted(int frame) {
        return frame * INTERVAL + WELDING + PAINTING;
    }

    private void leave() throws RTIexception {
        await("announced ReadyToResign");
        rti.synchronizationPointAchieved("ReadyToResign");
        await("synchronised ReadyToResign");
        rti.resignFederationExecution(ResignAction.NO_ACTION);
        rti.disconnect();
    }

    /** The FOM's FrameEntity. It is encoded here because Portico's own encoders are unreliable. */
    private static byte[] frameRecord(int size, String colour) {
        ByteBuffer record = ByteBuffer.allocate(256);
        putString(record, "Frame");
        putString(record, "FPL");
        putString(record, "BAL");
        aligned(record).putInt(size);
        putString(record, colour);
        return Arrays.copyOf(record.array(), record.position());
    }

    private static void putString(ByteBuffer record, String text) {
        aligned(record).putInt(text.length()).put(text.getBytes(StandardCharsets.US_ASCII));
    }

    private static ByteBuffer aligned(ByteBuffer record) {
        return record.position((record.position() + 3) / 4 * 4);
    }

    private void await(String callback) throws RTIexception {
        for (long start = System.nanoTime(); !news.remove(callback); rti.evokeCallback(1.0)) {
            if (System.nanoTime() - start > 600e9) {
                throw new IllegalStateException("waited ten minutes to be " + callback);
            }
        }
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
    public void timeRegulationEnabled(LogicalTime time) {
        news.add("regulating");
    }

    @Override
    public void timeConstrainedEnabled(LogicalTime time) {
        news.add("constrained");
    }

    @Override
    public void timeAdvanceGrant(LogicalTime time) {
        news.add("granted");
    }
}
