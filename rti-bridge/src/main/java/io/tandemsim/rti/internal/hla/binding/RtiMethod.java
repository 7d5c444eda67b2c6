package io.tandemsim.rti.internal.hla.binding;

import java.lang.reflect.Method;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The methods of {@code RTIambassador} that Tandem calls, each with the simple names of its parameter types. */
enum RtiMethod {
    CONNECT("connect", "FederateAmbassador CallbackModel"),
    CONNECT_WITH_SETTINGS("connect", "FederateAmbassador CallbackModel String"),
    DISCONNECT("disconnect", ""),
    CREATE("createFederationExecution", "String URL[] String"),
    DESTROY("destroyFederationExecution", "String"),
    JOIN("joinFederationExecution", "String String String URL[]"),
    RESIGN("resignFederationExecution", "ResignAction"),
    REGISTER_POINT("registerFederationSynchronizationPoint", "String byte[]"),
    ACHIEVE_POINT("synchronizationPointAchieved", "String"),
    PUBLISH("publishInteractionClass", "InteractionClassHandle"),
    SUBSCRIBE("subscribeInteractionClass", "InteractionClassHandle"),
    SEND("sendInteraction", "InteractionClassHandle ParameterHandleValueMap byte[]"),
    SEND_AT("sendInteraction", "InteractionClassHandle ParameterHandleValueMap byte[] LogicalTime"),
    SUBSCRIBE_ATTRIBUTES("subscribeObjectClassAttributes", "ObjectClassHandle AttributeHandleSet"),
    REQUEST_ATTRIBUTES("requestAttributeValueUpdate", "ObjectInstanceHandle AttributeHandleSet byte[]"),
    ENABLE_REGULATION("enableTimeRegulation", "LogicalTimeInterval"),
    MODIFY_LOOKAHEAD("modifyLookahead", "LogicalTimeInterval"),

    ENABLE_CONSTRAINT("enableTimeConstrained", ""),
    ENABLE_ASYNCHRONOUS_DELIVERY("enableAsynchronousDelivery", ""),
    TAR("timeAdvanceRequest", "LogicalTime"),
    TARA("timeAdvanceRequestAvailable", "LogicalTime"),
    NER("nextMessageRequest", "LogicalTime"),
    FLUSH("flushQueueRequest", "LogicalTime"),
    QUERY_GALT("queryGALT", ""),
    QUERY_LITS("queryLITS", ""),
    EVOKE("evokeCallback", "double"),
    EVOKE_MANY("evokeMultipleCallbacks", "double double"),
    INTERACTION_CLASS("getInteractionClassHandle", "String"),
    PARAMETER("getParameterHandle", "InteractionClassHandle String"),
    OBJECT_CLASS("getObjectClassHandle", "String"),
    ATTRIBUTE("getAttributeHandle", "ObjectClassHandle String"),
    PARAMETER_MAPS("getParameterHandleValueMapFactory", ""),
    ATTRIBUTE_SETS("getAttributeHandleSetFactory", ""),
    TIME_FACTORY("getTimeFactory", "");

    private final String method;
    private final String parameters;

    RtiMethod(String method, String parameters) {
        this.method = method;
        this.parameters = parameters;
    }

    Method in(Class<?> ambassador) throws NoSuchMethodException {
        for (Method candidate : ambassador.getMethods()) {
            String types = Stream.of(candidate.getParameterTypes())
                    .map(Class::getSimpleName)
                    .collect(Collectors.joining(" "));
            if (candidate.getName().equals(method) && types.equals(parameters)) {
                return candidate;
            }
        }
        throw new NoSuchMethodException("RTIambassador." + method + "(" + parameters + ")");
    }
}
