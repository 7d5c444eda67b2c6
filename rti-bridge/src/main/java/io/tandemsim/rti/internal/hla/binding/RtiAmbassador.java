package io.tandemsim.rti.internal.hla.binding;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One connection to an RTI, in terms of names and doubles. It is for one thread at a time, and whatever the RTI throws
 * comes as an {@link HlaException}.
 */
public final class RtiAmbassador implements AutoCloseable {
    /** The services that ask for a grant. */
    public enum Request {
        TAR,
        TARA,
        NER,
        FLUSH
    }

    private record Publication(Object handle, List<Object> parameters) {}

    private final HlaApi api;
    private final Object rti;
    private final CallbackHandler callbacks;
    private final Map<String, Publication> publications = new HashMap<>();
    private @Nullable Object timeFactory;
    private @Nullable Object federateNames;

    RtiAmbassador(HlaApi api, Object rti, HlaListener listener, String settings) {
        this.api = api;
        this.rti = rti;
        this.callbacks = new CallbackHandler(api, listener);
        // Portico drops timestamp order under HLA_IMMEDIATE.
        Object evoked = api.field("CallbackModel", "HLA_EVOKED", null);
        if (settings.isEmpty()) {
            call(RtiMethod.CONNECT, api.federateAmbassador(callbacks), evoked);
        } else {
            call(RtiMethod.CONNECT_WITH_SETTINGS, api.federateAmbassador(callbacks), evoked, settings);
        }
    }

    /** Creates a federation from FOM modules, which are given as text. */
    public void create(String federation, List<String> modules, String timeRepresentation) {
        try (FomModuleFiles files = new FomModuleFiles(modules)) {
            call(RtiMethod.CREATE, federation, files.urls(), timeRepresentation);
        }
    }

    public void destroy(String federation) {
        call(RtiMethod.DESTROY, federation);
    }

    /** Joins, adding these modules to the federation's FOM. */
    public void join(String federation, String federate, List<String> modules) {
        try (FomModuleFiles files = new FomModuleFiles(modules)) {
            call(RtiMethod.JOIN, federate, "Tandem", federation, files.urls());
        }
        timeFactory = ask(RtiMethod.TIME_FACTORY);
    }

    public void resign() {
        call(RtiMethod.RESIGN, api.field("ResignAction", "NO_ACTION", null));
    }

    /** The name of the joined federation's time representation. */
    public String timeRepresentation() {
        return String.valueOf(api.call("LogicalTimeFactory", "getName", requireNonNull(timeFactory)));
    }

    public void registerPoint(String label) {
        call(RtiMethod.REGISTER_POINT, label, new byte[0]);
    }

    public void achievePoint(String label) {
        call(RtiMethod.ACHIEVE_POINT, label);
    }

    public void publish(String className, List<String> parameters) {
        Object handle = ask(RtiMethod.INTERACTION_CLASS, className);
        List<Object> handles = parameters.stream()
                .map(name -> ask(RtiMethod.PARAMETER, handle, name))
                .toList();
        call(RtiMethod.PUBLISH, handle);
        publications.put(className, new Publication(handle, handles));
    }

    public void subscribe(String className, List<String> parameters) {
        Object handle = ask(RtiMethod.INTERACTION_CLASS, className);
        Map<Object, String> names = new HashMap<>();
        parameters.forEach(name -> names.put(ask(RtiMethod.PARAMETER, handle, name), name));
        callbacks.subscriptions.put(handle, new CallbackHandler.Subscription(className, names));
        call(RtiMethod.SUBSCRIBE, handle);
    }

    /** Asks the management object model (MOM) to say who joins and leaves. */
    @SuppressWarnings("unchecked") // The standard defines it as a set of handles.
    public void watchFederates() {
        Object federate = ask(RtiMethod.OBJECT_CLASS, "HLAobjectRoot.HLAmanager.HLAfederate");
        Set<Object> names =
                (Set<Object>) api.call("AttributeHandleSetFactory", "create", ask(RtiMethod.ATTRIBUTE_SETS));
        names.add(ask(RtiMethod.ATTRIBUTE, federate, "HLAfederateName"));
        call(RtiMethod.SUBSCRIBE_ATTRIBUTES, federate, names);
        federateNames = names;
    }

    /** Sends a published class, with a value for each parameter. With no time, it goes in receive order. */
    public void send(String className, List<byte[]> values, byte[] tag, OptionalDouble time) {
        Publication type = requireNonNull(publications.get(className));
        Map<Object, byte[]> parameters = api.parameterMap(ask(RtiMethod.PARAMETER_MAPS), values.size());
        for (int i = 0; i < values.size(); i++) {
            parameters.put(type.parameters().get(i), values.get(i));
        }
        if (time.isPresent()) {
            call(RtiMethod.SEND_AT, type.handle(), parameters, tag, time(time.getAsDouble()));
        } else {
            call(RtiMethod.SEND, type.handle(), parameters, tag);
        }
    }

    public void enableRegulation(double lookahead) {
        call(RtiMethod.ENABLE_REGULATION, api.interval(requireNonNull(timeFactory), lookahead));
    }

    public void modifyLookahead(double lookahead) {
        call(RtiMethod.MODIFY_LOOKAHEAD, api.interval(requireNonNull(timeFactory), lookahead));
    }

    public void enableConstraint() {
        call(RtiMethod.ENABLE_CONSTRAINT);
    }

    /** Lets a constrained federate get receive-order interactions while it is not asking for time. */
    public void enableAsynchronousDelivery() {
        call(RtiMethod.ENABLE_ASYNCHRONOUS_DELIVERY);
    }

    public void request(Request kind, double time) {
        call(RtiMethod.valueOf(kind.name()), time(time));
    }

    public OptionalDouble queryGalt() {
        return answer(ask(RtiMethod.QUERY_GALT));
    }

    public OptionalDouble queryLits() {
        return answer(ask(RtiMethod.QUERY_LITS));
    }

    /** Waits for one callback, for a second at the most. Portico rounds a shorter wait down to none. */
    public void evokeOne() {
        call(RtiMethod.EVOKE, 1.0);
        afterEvoking();
    }

    /** Delivers callbacks for this long, and then for a moment more if any are still waiting. */
    public void evokeFor(Duration time) {
        double seconds = time.toNanos() / 1e9;
        call(RtiMethod.EVOKE_MANY, seconds, seconds + 0.05);
        afterEvoking();
    }

    @Override
    public void close() {
        call(RtiMethod.DISCONNECT);
    }

    private void afterEvoking() {
        callbacks.rethrow();
        for (Object federate = callbacks.unnamed.poll(); federate != null; federate = callbacks.unnamed.poll()) {
            try {
                call(RtiMethod.REQUEST_ATTRIBUTES, federate, requireNonNull(federateNames), new byte[0]);
            } catch (HlaException e) {
                // A federate may leave before it has been asked its name.
                if (!e.is("ObjectInstanceNotKnown")) {
                    throw e;
                }
            }
        }
    }

    private OptionalDouble answer(Object query) {
        return (Boolean) api.field("TimeQueryReturn", "timeIsValid", query)
                ? OptionalDouble.of(api.valueOf(api.field("TimeQueryReturn", "time", query)))
                : OptionalDouble.empty();
    }

    private Object time(double value) {
        return api.time(requireNonNull(timeFactory), value);
    }

    private void call(RtiMethod service, Object... arguments) {
        api.call(service, rti, arguments);
    }

    private Object ask(RtiMethod service, Object... arguments) {
        Object answer = api.call(service, rti, arguments);
        if (answer == null) {
            throw new HlaException("the RTI gave no answer to " + service + " " + List.of(arguments));
        }
        return answer;
    }
}
