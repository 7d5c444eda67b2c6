package io.tandemsim.rti.internal.protocol;

import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.Grant;
import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.RtiException;
import io.tandemsim.rti.Standing;
import io.tandemsim.rti.internal.backend.AdvanceRequest;
import io.tandemsim.rti.internal.net.Secret;
import java.net.ProtocolException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A message on an open connection. {@link MessageCodec} gives the bytes, and docs/protocol.md describes both. Nothing
 * changes a message once it is made, so any thread may hold one.
 */
@SuppressWarnings("ArrayRecordComponent") // Payloads are passed on, never compared or changed.
public sealed interface Message {
    /** A federate's join request, or the RTI's reply to it. The RTI's policy gives the entries their meaning. */
    record Terms(Map<String, String> entries) implements Message {}

    /** The services that are used rarely, and so share one form and wait for their answer. */
    enum Service {
        JOIN,
        RESIGN,
        REGISTER_POINT,
        ACHIEVE_POINT,
        PUBLISH,
        SUBSCRIBE,
        ENABLE_REGULATION,
        DISABLE_REGULATION,
        MODIFY_LOOKAHEAD,
        ENABLE_CONSTRAINT,
        ENABLE_HORIZONS,
        QUERY_GALT,
        QUERY_LITS
    }

    /** A call; {@code name} is a federation, label or class, and {@code handle} stands for that class from now on. */
    record Call(Service service, String name, int handle, long lookahead) implements Message {}

    /** The reply to a {@link Call} that succeeded. The time is zero unless the service returns one. */
    record Answer(LogicalTime time) implements Message {}

    /** The reply to a {@link Call} that failed, which the client throws as an {@link RtiException}. */
    record Denial(RtiException.Reason reason, String text) implements Message {}

    /** An interaction. Between peers, the handle is the channel's position. */
    record Transfer(int handle, LogicalTime time, byte[] tag, List<byte[]> values) implements Message {
        public static Transfer of(int handle, Interaction interaction) {
            return new Transfer(handle, interaction.time(), interaction.tag(), interaction.values());
        }

        public Interaction as(@Nullable InteractionClass type) throws ProtocolException {
            if (type == null || type.parameters().size() != values.size()) {
                throw new ProtocolException(
                        "an interaction came on a link that is not its sender's, or does not fit it");
            }
            return new Interaction(type, values, tag, time);
        }
    }

    /** A federate's request to advance. The RTI replies later with {@link Granted}. */
    record Request(AdvanceRequest advance) implements Message {}

    /** A time advance grant. */
    record Granted(Grant grant) implements Message {}

    /** A synchronisation point has been announced or, if {@code complete}, achieved by every federate. */
    record Point(String label, boolean complete) implements Message {}

    /** Something for the user to read. */
    record Notice(String text) implements Message {}

    /**
     * Where a peer listens. On its way to the RTI it carries the peer's master secret, and on its way from the RTI a
     * secret derived for the receiver.
     */
    record Peer(String name, Endpoint endpoint, byte[] certificate, byte[] secret) implements Message {
        /** This offer as it is passed on to a dialler, with a secret that is valid for that dialler's name alone. */
        public Peer forDialler(String dialler) {
            return new Peer(
                    name,
                    endpoint,
                    certificate,
                    new Secret(secret).derive(dialler).bytes());
        }
    }

    /** A federate that keeps its own time tells the RTI where it is, for diagnosis only. */
    record Status(Standing standing) implements Message {}

    /** A null message: nothing stamped before this time will follow. */
    record Null(LogicalTime bound) implements Message {}

    /** A receiver tells a sender how far it has got, so that the sender knows its backlog. */
    record Progress(LogicalTime time) implements Message {}

    /**
     * A federate tells a peer that it has reached the end, and has sent all that it ever will. From the RTI, it means that no more nested
     * executions will begin.
     */
    record Finished() implements Message {}

    /** An RTI with a journal tells a federate how many of the messages that it has sent and received are safely on disk. */
    record Durable(long run, long sent, long received) implements Message {}

    /**
     * A federate returns to an RTI that has been started again. Its recent messages follow, starting after it had sent and received so
     * many.
     */
    record Rejoin(long run, long sent, long received) implements Message {}

    /** Says which way the next messages went, in a journal or after a {@link Rejoin}. */
    enum Direction implements Message {
        FROM_FEDERATE,
        TO_FEDERATE,
        /** There are no more. */
        END
    }

    static ProtocolException unexpected(Message message) {
        return new ProtocolException("a " + message.getClass().getSimpleName() + " frame is out of place");
    }
}
