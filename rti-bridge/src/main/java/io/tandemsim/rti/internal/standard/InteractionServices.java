package io.tandemsim.rti.internal.standard;

import io.tandemsim.rti.internal.backend.ServiceException;
import io.tandemsim.rti.internal.objects.FomClass;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;

/** One federate's services for sending interactions. */
public final class InteractionServices {
    private final Federate federate;
    private final Execution execution;

    /** The classes for which the federate has chosen otherwise than the FOM. */
    private final Map<FomClass, Boolean> inTimestampOrder = new HashMap<>();

    private final Map<FomClass, Transportation> transportation = new HashMap<>();

    InteractionServices(Federate federate, Execution execution) {
        this.federate = federate;
        this.execution = execution;
    }

    /** Sends an interaction, and returns its {@link Envelope#serial}. */
    public long send(int interactionClass, Map<Integer, byte[]> values, byte[] tag, OptionalLong time) {
        execution.fom.interactionClasses().defined(interactionClass).requireMembers(values.keySet());
        FomClass type = published(interactionClass);
        if (type.name().startsWith("HLAinteractionRoot.HLAmanager.")) {
            throw ServiceException.internalError(
                    "Tandem does not support the interactions of the management object model (MOM), such as "
                            + type.name());
        }
        Envelope envelope = federate.envelope(
                tag, transportationOf(type), time, inTimestampOrder.getOrDefault(type, type.prefersTimestampOrder()));
        if (execution.scenario != null) {
            federate.core.send(execution.scenario.toTandem(type, values, envelope));
        } else {
            StandardMessage message = new StandardMessage.Sent(type, values, envelope);
            federate.core.send(type.route(), message, envelope.orderingTime());
            execution.noteBacklogs(message);
        }
        return envelope.serial();
    }

    public void changeOrder(int interactionClass, boolean timestampOrder) {
        inTimestampOrder.put(published(interactionClass), timestampOrder);
    }

    public void changeTransportation(int interactionClass, Transportation type) {
        transportation.put(published(interactionClass), type);
        federate.ambassador.interactionTransportationChanged(interactionClass, type);
    }

    public void queryTransportation(int sender, int interactionClass) {
        FomClass type = execution.fom.interactionClasses().defined(interactionClass);
        Transportation answer = execution
                .member(sender)
                .map(other -> other.interactions.transportationOf(type))
                .orElse(Transportation.of(type));
        federate.ambassador.reportInteractionTransportation(sender, interactionClass, answer);
    }

    private Transportation transportationOf(FomClass type) {
        return transportation.getOrDefault(type, Transportation.of(type));
    }

    private FomClass published(int interactionClass) {
        FomClass type = execution.fom.interactionClasses().defined(interactionClass);
        if (!federate.declarations.publishedInteractions().contains(type)) {
            throw new ServiceException("InteractionClassNotPublished", "the federate does not publish " + type.name());
        }
        return type;
    }
}
