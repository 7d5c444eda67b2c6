package io.tandemsim.dtss;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tandemsim.csp.FederationException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Decodes the messages that a {@link PacketWriter} wrote, and passes each to the part of the node that needs it. */
final class PacketReader {
    private record LogLine(int owner, String text) {}

    /** Sorts packets by their first bytes, the sender and number, because an RTI may deliver them in any order. */
    private static final Comparator<byte[]> ORDER =
            (a, b) -> Arrays.compareUnsigned(a, 0, Long.BYTES, b, 0, Long.BYTES);

    private final World world;
    private final IssuePublisher publisher;
    private final IssueDispatcher dispatcher;
    private final Map<Long, TitleDescriptor> titles = new HashMap<>();
    private final List<LogLine> lines = new ArrayList<>();
    private final long[] digests;
    private final Map<String, FrameReport.Timing> timings = new LinkedHashMap<>();

    PacketReader(World world, IssuePublisher publisher, IssueDispatcher dispatcher) {
        this.world = world;
        this.publisher = publisher;
        this.dispatcher = dispatcher;
        this.digests = new long[world.actors().size() + 1];
    }

    /** Reads all of a frame's packets, and writes the frame's log lines in the order of their objects. */
    void read(long frame, List<byte[]> packets, Log log) {
        try {
            packets.sort(ORDER);
            for (byte[] packet : packets) {
                ByteBuffer in = ByteBuffer.wrap(packet);
                int sender = in.getInt();
                for (in.getInt(); in.hasRemaining(); ) {
                    message(sender, in);
                }
            }
        } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException e) {
            throw new FederationException("a node sent a malformed packet in frame " + frame, e);
        }
        if (!lines.isEmpty()) {
            lines.sort(Comparator.comparingInt(LogLine::owner));
            lines.forEach(line -> log.add(Math.max(frame, 0), world.nameOf(line.owner()), line.text()));
            lines.clear();
        }
    }

    FrameReport report() {
        return new FrameReport(ReadDigest.of(digests), timings);
    }

    private void message(int sender, ByteBuffer in) {
        switch (in.get()) {
            case PacketWriter.TITLE -> {
                int owner = in.getInt();
                TitleDescriptor descriptor =
                        new TitleDescriptor(owner, in.getInt(), world.nameOf(owner), text(in), text(in));
                titles.put(descriptor.key(), descriptor);
            }
            case PacketWriter.SUBSCRIPTION -> subscription(sender, in);
            case PacketWriter.ISSUE -> issue(in);
            case PacketWriter.LOG -> lines.add(new LogLine(in.getInt(), text(in)));
            case PacketWriter.DIGEST -> digests[in.getInt()] = in.getLong();
            case PacketWriter.TIMING ->
                timings.put(
                        world.nodes().get(sender).name(),
                        new FrameReport.Timing(in.getLong(), time(in), time(in), time(in), time(in), time(in)));
            default -> throw new IllegalArgumentException("unknown message");
        }
    }

    private void subscription(int sender, ByteBuffer in) {
        int owner = in.getInt();
        int hole = in.getInt();
        int every = in.getInt();
        boolean named = in.get() == 1;
        publisher.match(new Subscription(
                sender, owner, hole, text(in), Optional.of(text(in)).filter(name -> named), every));
    }

    private void issue(ByteBuffer in) {
        TitleDescriptor descriptor = titles.get(in.getLong());
        if (descriptor == null) {
            throw new IllegalArgumentException("unknown title");
        }
        Issue issue = new Issue(descriptor, in.getLong(), in.getLong(), in.getInt(), bytes(in));
        int[] holes = new int[count(in)];
        for (int i = 0; i < holes.length; i++) {
            holes[i] = in.getInt();
        }
        dispatcher.accept(issue, holes);
    }

    private static Duration time(ByteBuffer in) {
        return Duration.ofNanos(in.getLong());
    }

    private static String text(ByteBuffer in) {
        return new String(bytes(in), UTF_8);
    }

    private static byte[] bytes(ByteBuffer in) {
        byte[] bytes = new byte[count(in)];
        in.get(bytes);
        return bytes;
    }

    private static int count(ByteBuffer in) {
        return Objects.checkIndex(in.getInt(), in.remaining() + 1);
    }
}
