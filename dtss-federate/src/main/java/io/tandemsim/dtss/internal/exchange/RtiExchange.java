package io.tandemsim.dtss.internal.exchange;

import io.tandemsim.dtss.World;
import io.tandemsim.dtss.internal.frame.FrameExchange;
import io.tandemsim.rti.Channel;
import io.tandemsim.rti.FederateAmbassador;
import io.tandemsim.rti.Grant;
import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.PeerMesh;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.Rti;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Exchanges frames through an RTI. Each packet is an interaction that is stamped with the next frame. One time advance
 * request (TAR) a frame replaces the mesh's end-of-frame messages.
 */
public final class RtiExchange implements FrameExchange, FederateAmbassador {
    private static final String PARAMETER = "Packet";

    private static final String FOM = """
            <?xml version="1.0" encoding="UTF-8"?>
            <objectModel xmlns="http://standards.ieee.org/IEEE1516-2010">
            <modelIdentification><name>Frames</name><type>FOM</type></modelIdentification>
            <objects><objectClass><name>HLAobjectRoot</name></objectClass></objects>
            <interactions><interactionClass><name>HLAinteractionRoot</name>
            %s</interactionClass></interactions>
            </objectModel>
            """;

    @SuppressWarnings("InlineFormatString") // The template reads better beside the FOM that it is part of.
    private static final String FOM_CLASS = """
            <interactionClass><name>packetToNode%d</name><sharing>PublishSubscribe</sharing>
            <transportation>HLAreliable</transportation><order>TimeStamp</order>
            <parameter><name>Packet</name><dataType>HLAopaqueData</dataType></parameter></interactionClass>
            """;

    private final World world;
    private final int self;
    private final Rti rti;
    private final List<InteractionClass> classes;
    private final List<byte[]> received = new ArrayList<>();
    private Runnable wake = () -> {};
    private long frame;
    private boolean open;
    private boolean granted;
    private boolean endAnnounced;
    private boolean endAchieved;
    private boolean left;

    public RtiExchange(World world, int self, Rti rti) {
        this.world = world;
        this.self = self;
        this.rti = rti;
        this.classes = classes(world);
    }

    /** For each node, the interaction class of the packets that are sent to it. */
    public static List<InteractionClass> classes(World world) {
        return IntStream.range(0, world.nodes().size())
                .mapToObj(node -> InteractionClass.ROOT.subclass("packetToNode" + node, List.of(PARAMETER)))
                .toList();
    }

    public static String fom(World world) {
        return FOM.formatted(IntStream.range(0, world.nodes().size())
                .mapToObj(node -> String.format(Locale.ROOT, FOM_CLASS, node))
                .collect(Collectors.joining()));
    }

    public static Roster roster(World world) {
        List<String> names = world.nodes().stream().map(PeerMesh.Member::name).toList();
        List<InteractionClass> classes = classes(world);
        List<Channel> channels = new ArrayList<>();
        for (int to = 0; to < names.size(); to++) {
            for (String from : names) {
                channels.add(new Channel(classes.get(to), from, names.get(to)));
            }
        }
        return new Roster(world.name(), names, List.of(), false, channels);
    }

    @Override
    public void start(Runnable newWake) {
        wake = newWake;
        rti.join(world.name(), world.nodes().get(self).name(), this);
    }

    @Override
    public boolean isOpen() {
        if (!open) {
            rti.evoke();
        }
        return open;
    }

    @Override
    public void send(List<List<byte[]>> packets) {
        LogicalTime next = LogicalTime.at(++frame);
        for (int node = 0; node < packets.size(); node++) {
            for (byte[] packet : node == self ? List.<byte[]>of() : packets.get(node)) {
                byte[] opaque = ByteBuffer.allocate(Integer.BYTES + packet.length)
                        .putInt(packet.length)
                        .put(packet)
                        .array();
                rti.send(new Interaction(classes.get(node), List.of(opaque), new byte[0], next));
            }
        }
        rti.timeAdvanceRequest(next);
    }

    @Override
    public boolean gather(List<byte[]> packets) {
        rti.evoke();
        if (!granted) {
            return false;
        }
        granted = false;
        packets.addAll(received);
        received.clear();
        return true;
    }

    @Override
    public boolean leave() {
        rti.evoke();
        if (endAnnounced && !endAchieved) {
            endAchieved = true;
            rti.achieveSynchronizationPoint(Roster.END);
        }
        return left;
    }

    @Override
    public String awaited() {
        return "the RTI";
    }

    @Override
    public void callbacksReady() {
        wake.run();
    }

    @Override
    public void announceSynchronizationPoint(String label) {
        endAnnounced |= label.equals(Roster.END);
        if (label.equals(Roster.START)) {
            IntStream.range(0, classes.size())
                    .filter(node -> node != self)
                    .forEach(node -> rti.publish(classes.get(node), 1));
            rti.subscribe(classes.get(self));
            rti.enableTimeRegulation(1);
            rti.enableTimeConstrained();
        }
        if (!label.equals(Roster.END)) {
            rti.achieveSynchronizationPoint(label);
        }
    }

    @Override
    public void federationSynchronized(String label) {
        open |= label.equals(Roster.START);
        if (label.equals(Roster.END)) {
            rti.resign();
            left = true;
        }
    }

    @Override
    public void receiveInteraction(Interaction interaction) {
        byte[] opaque = interaction.values().get(0);
        received.add(Arrays.copyOfRange(opaque, Math.min(Integer.BYTES, opaque.length), opaque.length));
    }

    @Override
    public void timeAdvanceGrant(Grant grant) {
        granted = true;
    }
}
