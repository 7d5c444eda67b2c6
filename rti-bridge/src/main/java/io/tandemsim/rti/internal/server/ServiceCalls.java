package io.tandemsim.rti.internal.server;

import static java.util.Objects.requireNonNull;

import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.Rti;
import io.tandemsim.rti.internal.backend.AdvanceRequest;
import io.tandemsim.rti.internal.backend.ChannelQueries;
import io.tandemsim.rti.internal.protocol.Message;
import java.net.ProtocolException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Carries out a remote federate's calls, and keeps the handles by which it names its classes. It is not thread-safe. */
final class ServiceCalls {
    private final String federate;
    private final Rti rti;
    private final Map<String, InteractionClass> maySend;
    private final Map<String, InteractionClass> mayReceive;
    private final Map<Integer, InteractionClass> published = new HashMap<>();
    private final Map<InteractionClass, Integer> subscribed = new HashMap<>();

    ServiceCalls(String federate, Rti rti, Roster roster) {
        this.federate = federate;
        this.rti = rti;
        this.maySend = ChannelQueries.classesSentBy(federate, roster.channels());
        this.mayReceive = ChannelQueries.classesReceivedBy(federate, roster.channels());
    }

    @Nullable
    InteractionClass sendable(String className) {
        return maySend.get(className);
    }

    void send(Message.Transfer transfer) throws ProtocolException {
        rti.send(transfer.as(published.get(transfer.handle())));
    }

    Message.Transfer transferOf(Interaction interaction) {
        return Message.Transfer.of(requireNonNull(subscribed.get(interaction.type())), interaction);
    }

    void request(AdvanceRequest advance) {
        if (advance.kind() == AdvanceRequest.Kind.TAR) {
            rti.timeAdvanceRequest(advance.time());
        } else {
            rti.nextEventRequest(advance.time());
        }
    }

    /** Serves any call but joining and resigning, and returns the time for its answer. */
    LogicalTime serve(Message.Call call) {
        switch (call.service()) {
            case REGISTER_POINT -> rti.registerSynchronizationPoint(call.name());
            case ACHIEVE_POINT -> rti.achieveSynchronizationPoint(call.name());
            case PUBLISH -> {
                InteractionClass type = permitted(maySend, call.name());
                rti.publish(type, call.lookahead());
                published.put(call.handle(), type);
            }
            case SUBSCRIBE -> {
                InteractionClass type = permitted(mayReceive, call.name());
                rti.subscribe(type);
                subscribed.put(type, call.handle());
            }
            case DISABLE_REGULATION -> rti.disableTimeRegulation();
            case MODIFY_LOOKAHEAD -> rti.modifyLookahead(call.lookahead());
            case ENABLE_CONSTRAINT -> rti.enableTimeConstrained();
            case ENABLE_HORIZONS -> rti.enableHorizons();
            default -> {
                return serveWithTime(call);
            }
        }
        return LogicalTime.ZERO;
    }

    private LogicalTime serveWithTime(Message.Call call) {
        if (call.service() == Message.Service.ENABLE_REGULATION) {
            return rti.enableTimeRegulation(call.lookahead());
        }
        return (call.service() == Message.Service.QUERY_GALT ? rti.queryGalt() : rti.queryLits())
                .orElse(LogicalTime.NEVER);
    }

    private InteractionClass permitted(Map<String, InteractionClass> own, String className) {
        InteractionClass type = own.get(className);
        if (type == null) {
            throw ChannelQueries.notPermitted(federate, className);
        }
        return type;
    }
}
