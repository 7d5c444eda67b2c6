package hla.rti1516e;

import java.util.Map;

/** The callbacks. */
public interface FederateAmbassador {
    default void connectionLost(String fault) {}

    default void announceSynchronizationPoint(String label, byte[] tag) {}

    default void federationSynchronized(String label, FederateHandleSet failed) {}

    default void discoverObjectInstance(ObjectInstanceHandle instance, ObjectClassHandle type, String name) {}

    default void reflectAttributeValues(ObjectInstanceHandle instance, Map<AttributeHandle, byte[]> values) {}

    default void removeObjectInstance(ObjectInstanceHandle instance) {}

    default void receiveInteraction(
            InteractionClassHandle type,
            ParameterHandleValueMap values,
            byte[] tag,
            OrderType sent,
            Object transport,
            Object info) {}

    default void receiveInteraction(
            InteractionClassHandle type,
            ParameterHandleValueMap values,
            byte[] tag,
            OrderType sent,
            Object transport,
            LogicalTime time,
            OrderType received,
            Object info) {}

    default void timeRegulationEnabled(LogicalTime time) {}

    default void timeConstrainedEnabled(LogicalTime time) {}

    default void timeAdvanceGrant(LogicalTime time) {}
}
