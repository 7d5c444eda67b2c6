package io.tandemsim.rti.internal.protocol;

import static io.tandemsim.rti.internal.net.FramedConnection.FIRST_USER_TYPE;

import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.Grant;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.RtiException;
import io.tandemsim.rti.Standing;
import io.tandemsim.rti.internal.backend.AdvanceRequest;
import io.tandemsim.rti.internal.net.FrameInput;
import io.tandemsim.rti.internal.net.FrameOutput;
import io.tandemsim.rti.internal.net.FrameStream;
import io.tandemsim.rti.internal.net.Termination;
import java.net.ProtocolException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Encodes and decodes each {@link Message}. Positions in the lists here are codes on the wire: only ever add at the
 * end.
 */
public final class MessageCodec {
    private static final List<Message.Service> SERVICES = List.of(Message.Service.values());
    private static final List<AdvanceRequest.Kind> ADVANCES = List.of(AdvanceRequest.Kind.TAR, AdvanceRequest.Kind.NER);
    private static final List<Standing.State> STATES =
            List.of(Standing.State.WORKING, Standing.State.WAITING, Standing.State.HELD_BACK);
    private static final List<Message.Direction> DIRECTIONS = List.of(Message.Direction.values());
    private static final List<Boolean> FLAGS = List.of(false, true);

    private static final int TERMS = FIRST_USER_TYPE;
    private static final int CALL = 17;
    private static final int ANSWER = 18;
    private static final int DENIAL = 19;
    private static final int TRANSFER = 20;
    private static final int REQUEST = 21;
    private static final int GRANTED = 22;
    private static final int POINT = 23;
    private static final int NOTICE = 24;
    private static final int PEER = 25;
    private static final int STATUS = 26;
    private static final int NULL = 27;
    private static final int PROGRESS = 28;
    private static final int FINISHED = 29;
    private static final int DURABLE = 30;
    private static final int REJOIN = 31;
    private static final int DIRECTION = 32;

    private MessageCodec() {}

    public static void send(FrameStream connection, Message message) {
        connection.send(out -> write(message, out));
    }

    public static void send(FrameStream connection, List<Message> messages) {
        connection.send(out -> messages.forEach(message -> write(message, out)));
    }

    /** Back-pressure: waits while the other end is far behind in reading. */
    public static void awaitRoom(FrameStream connection) {
        try {
            connection.awaitRoom();
        } catch (InterruptedException e) {
            throw Termination.interrupted();
        }
    }

    public static void write(Message message, FrameOutput out) {
        if (message instanceof Message.Transfer transfer) {
            time(out.begin(TRANSFER).int32(transfer.handle()), transfer.time()).bytes(transfer.tag());
            out.int32(transfer.values().size());
            transfer.values().forEach(out::bytes);
        } else if (message instanceof Message.Request request) {
            time(
                    out.begin(REQUEST).int8(ADVANCES.indexOf(request.advance().kind())),
                    request.advance().time());
        } else if (message instanceof Message.Granted granted) {
            time(
                    time(out.begin(GRANTED), granted.grant().time()),
                    granted.grant().horizon());
        } else if (message instanceof Message.Null nullMessage) {
            time(out.begin(NULL), nullMessage.bound());
        } else if (message instanceof Message.Progress progress) {
            time(out.begin(PROGRESS), progress.time());
        } else if (message instanceof Message.Direction direction) {
            out.begin(DIRECTION).int8(DIRECTIONS.indexOf(direction));
        } else {
            writeControl(message, out);
        }
        out.end();
    }

    private static void writeControl(Message message, FrameOutput out) {
        if (message instanceof Message.Terms terms) {
            out.begin(TERMS).int32(terms.entries().size());
            terms.entries().forEach((key, value) -> out.text(key).text(value));
        } else if (message instanceof Message.Call call) {
            out.begin(CALL).int8(SERVICES.indexOf(call.service())).text(call.name());
            out.int32(call.handle()).int64(call.lookahead());
        } else if (message instanceof Message.Answer answer) {
            time(out.begin(ANSWER), answer.time());
        } else if (message instanceof Message.Denial denial) {
            out.begin(DENIAL).text(denial.reason().name()).text(denial.text());
        } else if (message instanceof Message.Point point) {
            out.begin(POINT).text(point.label()).int8(FLAGS.indexOf(point.complete()));
        } else if (message instanceof Message.Notice notice) {
            out.begin(NOTICE).text(notice.text());
        } else if (message instanceof Message.Peer peer) {
            out.begin(PEER)
                    .text(peer.name())
                    .text(peer.endpoint().host())
                    .int32(peer.endpoint().port());
            out.bytes(peer.certificate()).bytes(peer.secret());
        } else if (message instanceof Message.Finished) {
            out.begin(FINISHED);
        } else if (message instanceof Message.Durable durable) {
            out.begin(DURABLE).int64(durable.run()).int64(durable.sent()).int64(durable.received());
        } else if (message instanceof Message.Rejoin rejoin) {
            out.begin(REJOIN).int64(rejoin.run()).int64(rejoin.sent()).int64(rejoin.received());
        } else {
            Standing standing = ((Message.Status) message).standing();
            out.begin(STATUS).text(standing.federate()).int8(STATES.indexOf(standing.state()));
            time(time(out, standing.time()), standing.wanted()).text(standing.other());
        }
    }

    public static Message read(FrameInput in) throws ProtocolException {
        try {
            Message message = switch (in.type()) {
                case TERMS -> terms(in);
                case CALL -> new Message.Call(in.oneOf(SERVICES), in.text(), in.int32(), in.int64());
                case ANSWER -> new Message.Answer(time(in));
                case DENIAL -> new Message.Denial(RtiException.Reason.valueOf(in.text()), in.text());
                case TRANSFER -> new Message.Transfer(in.int32(), time(in), in.bytes(), values(in));
                case REQUEST -> new Message.Request(new AdvanceRequest(in.oneOf(ADVANCES), time(in)));
                case GRANTED -> new Message.Granted(new Grant(time(in), time(in)));
                case POINT -> new Message.Point(in.text(), in.oneOf(FLAGS));
                case NOTICE -> new Message.Notice(in.text());
                case PEER -> new Message.Peer(in.text(), new Endpoint(in.text(), in.int32()), in.bytes(), in.bytes());
                case STATUS ->
                    new Message.Status(new Standing(in.text(), in.oneOf(STATES), time(in), time(in), in.text()));
                case NULL -> new Message.Null(time(in));
                case PROGRESS -> new Message.Progress(time(in));
                case FINISHED -> new Message.Finished();
                case DURABLE -> new Message.Durable(in.int64(), in.int64(), in.int64());
                case REJOIN -> new Message.Rejoin(in.int64(), in.int64(), in.int64());
                case DIRECTION -> in.oneOf(DIRECTIONS);
                default -> throw new ProtocolException("there is no frame of type " + in.type());
            };
            in.end();
            return message;
        } catch (IllegalArgumentException e) {
            throw new ProtocolException("a frame of type " + in.type() + " holds an impossible value");
        }
    }

    private static Message terms(FrameInput in) throws ProtocolException {
        Map<String, String> entries = new LinkedHashMap<>();
        for (int left = in.count(2 * Integer.BYTES); left > 0; left--) {
            entries.put(in.text(), in.text());
        }
        return new Message.Terms(entries);
    }

    private static List<byte[]> values(FrameInput in) throws ProtocolException {
        byte[][] values = new byte[in.count(Integer.BYTES)][];
        for (int i = 0; i < values.length; i++) {
            values[i] = in.bytes();
        }
        return List.of(values);
    }

    private static FrameOutput time(FrameOutput out, LogicalTime time) {
        return out.int64(time.ticks()).int32(time.step());
    }

    private static LogicalTime time(FrameInput in) throws ProtocolException {
        return new LogicalTime(in.int64(), in.int32());
    }
}
