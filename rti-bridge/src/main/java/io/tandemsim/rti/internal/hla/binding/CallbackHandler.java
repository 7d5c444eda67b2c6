package io.tandemsim.rti.internal.hla.binding;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Implements the standard's {@code FederateAmbassador} as a dynamic proxy, and turns handles back into names. */
final class CallbackHandler implements InvocationHandler {
    /** A class that was subscribed to, with its parameters' names by handle. */
    record Subscription(String className, Map<Object, String> parameters) {}

    final Map<Object, Subscription> subscriptions = new HashMap<>();

    /** The management objects of federates whose names have not been asked for yet. */
    final Queue<Object> unnamed = new ArrayDeque<>();

    private final HlaApi api;
    private final HlaListener listener;
    private final Map<Object, String> federates = new HashMap<>();
    private @Nullable RuntimeException failure;

    CallbackHandler(HlaApi api, HlaListener listener) {
        this.api = api;
        this.listener = listener;
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] given) {
        Object[] arguments = given == null ? new Object[0] : given;
        if (method.getDeclaringClass() == Object.class) {
            return switch (method.getName()) {
                case "equals" -> proxy == arguments[0];
                case "hashCode" -> System.identityHashCode(proxy);
                default -> "Tandem's federate ambassador";
            };
        }
        try {
            dispatch(method.getName(), arguments);
        } catch (RuntimeException e) {
            // The exception is kept for rethrow(), because Portico would swallow it and another RTI would wrap it.
            failure = failure == null ? e : failure;
        }
        return null;
    }

    /** Throws what a callback has thrown since this was last called. */
    void rethrow() {
        RuntimeException thrown = failure;
        failure = null;
        if (thrown != null) {
            throw thrown;
        }
    }

    private void dispatch(String callback, Object[] arguments) {
        switch (callback) {
            case "receiveInteraction" -> receive(arguments);
            case "timeAdvanceGrant" -> listener.granted(api.valueOf(arguments[0]));
            case "timeRegulationEnabled", "timeConstrainedEnabled" -> listener.timeEnabled(api.valueOf(arguments[0]));
            case "announceSynchronizationPoint" -> listener.announced((String) arguments[0]);
            case "federationSynchronized" -> listener.federationSynchronized((String) arguments[0]);
            case "connectionLost" -> listener.connectionLost(String.valueOf(arguments[0]));
            case "discoverObjectInstance" -> unnamed.add(arguments[0]);
            case "reflectAttributeValues" ->
                ((Map<?, ?>) arguments[1]).values().forEach(name -> named(arguments[0], (byte[]) name));
            case "removeObjectInstance" ->
                Optional.ofNullable(federates.remove(arguments[0])).ifPresent(listener::federateLeft);
            default -> {
                // Advisories, and the answers to services that Tandem does not use.
            }
        }
    }

    private void named(Object instance, byte[] encoded) {
        String name = UnicodeString.decode(encoded);
        if (federates.put(instance, name) == null) {
            listener.federateJoined(name);
        }
    }

    /**
     * Handles all three overloads of {@code receiveInteraction}, whose first arguments are alike. The timestamped ones
     * add the time, and then the order of receipt.
     */
    private void receive(Object[] arguments) {
        Subscription subscription = subscriptions.get(arguments[0]);
        if (subscription == null) {
            throw new HlaException("the RTI delivered an interaction of a class that was not subscribed to");
        }
        Map<String, byte[]> values = new HashMap<>();
        ((Map<?, ?>) arguments[1])
                .forEach((handle, value) ->
                        values.put(subscription.parameters().getOrDefault(handle, ""), (byte[]) value));
        boolean ordered =
                arguments.length > 6 && ((Enum<?>) arguments[6]).name().equals("TIMESTAMP");
        listener.received(
                subscription.className(),
                values,
                arguments[2] == null ? new byte[0] : (byte[]) arguments[2],
                ordered ? OptionalDouble.of(api.valueOf(arguments[5])) : OptionalDouble.empty());
    }
}
