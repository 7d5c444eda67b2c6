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
public final class Ambassador implements AutoCloseable {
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
    private final Callbacks callbacks;
    private final Map<String, Publication> publications = new HashMap<>();
    private @Nullable Object timeFactory;
    private @Nullable Object federateNames;

    Ambassador(HlaApi api, Object rti, HlaListener listener, String settings) {
        this.api = api;
        this.rti = rti;
        this.callbacks = new Callbacks(api, listener);
        // Portico drops timestamp order under HLA_IMMEDIATE.
        Object evoked = api.field("CallbackModel", "HLA_EVOKED", null);
        if (settings.isEmpty()) {
            call(Service.CONNECT, api.federateAmbassador(callbacks), evoked);
        } else {
            call(Service.CONNECT_WITH_SETTINGS, api.federateAmbassador(callbacks), evoked, settings);
        }
    }

    /** Creates a federation from FOM modules, which are given as text. */
    public void create(String federation, List<String> modules, String timeRepresentation) {
        try (ModuleFiles files = new ModuleFiles(modules)) {
            call(Service.CREATE, federation, files.urls(), timeRepresentation);
        }
    }

    public void destroy(String federation) {
        call(Service.DESTROY, federation);
    }

    /** Joins, adding these modules to the federation's FOM. */
    public void join(String federation, String federate, List<String> modules) {
        try (ModuleFiles files = new ModuleFiles(modules)) {
            call(Service.JOIN, federate, "Tandem", federation, files.urls());
        }
        timeFactory = ask(Service.TIME_FACTORY);
    }

    public void resign() {
        call(Service.RESIGN, api.field("ResignAction", "NO_ACTION", null));
    }

    /** The name of the joined federation's time representation. */
    public String timeRepresentation() {
        return String.valueOf(api.call("LogicalTimeFactory", "getName", requireNonNull(timeFactory)));
    }

    public void registerPoint(String label) {
        call(Service.REGISTER_POINT, label, new byte[0]);
    }

    public void achievePoint(String label) {
        call(Service.ACHIEVE_POINT, label);
    }

    public void publish(String className, List<String> parameters) {
        Object handle = ask(Service.INTERACTION_CLASS, className);
        List<Object> handles = parameters.stream()
                .map(name -> ask(Service.PARAMETER, handle, name))
                .toList();
        call(Service.PUBLISH, handle);
        publications.put(className, new Publication(handle, handles));
    }

    public void subscribe(String className, List<String> parameters) {
        Object handle = ask(Service.INTERACTION_CLASS, className);
        Map<Object, String> names = new HashMap<>();
        parameters.forEach(name -> names.put(ask(Service.PARAMETER, handle, name), name));
        callbacks.subscriptions.put(handle, new Callbacks.Subscription(className, names));
        call(Service.SUBSCRIBE, handle);
    }

    /** Asks the management object model (MOM) to say who joins and leaves. */
    @SuppressWarnings("unchecked") // The standard defines it as a set of handles.
    public void watchFederates() {
        Object federate = ask(Service.OBJECT_CLASS, "HLAobjectRoot.HLAmanager.HLAfederate");
        Set<Object> names = (Set<Object>) api.call("AttributeHandleSetFactory", "create", ask(Service.ATTRIBUTE_SETS));
        names.add(ask(Service.ATTRIBUTE, federate, "HLAfederateName"));
        call(Service.SUBSCRIBE_ATTRIBUTES, federate, names);
        federateNames = names;
    }

    /** Sends a published class, with a value for each parameter. With no time, it goes in receive order. */
    public void send(String className, List<byte[]> values, byte[] tag, OptionalDouble time) {
        Publication type = requireNonNull(publications.get(className));
        Map<Object, byte[]> parameters = api.parameterMap(ask(Service.PARAMETER_MAPS), values.size());
        for (int i = 0; i < values.size(); i++) {
            parameters.put(type.parameters().get(i), values.get(i));
        }
        if (time.isPresent()) {
            call(Service.SEND_AT, type.handle(), parameters, tag, time(time.getAsDouble()));
        } else {
            call(Service.SEND, type.handle(), parameters, tag);
        }
    }

    public void enableRegulation(double lookahead) {
        call(Service.ENABLE_REGULATION, api.interval(requireNonNull(timeFactory), lookahead));
    }

    public void modifyLookahead(double lookahead) {
        call(Service.MODIFY_LOOKAHEAD, api.interval(requireNonNull(timeFactory), lookahead));
    }

    public void enableConstraint() {
        call(Service.ENABLE_CONSTRAINT);
    }

    /** Lets a constrained federate get receive-order interactions while it is not asking for time. */
    public void enableAsynchronousDelivery() {
        call(Service.ENABLE_ASYNCHRONOUS_DELIVERY);
    }

    public void request(Request how, double time) {
        call(Service.valueOf(how.name()), time(time));
    }

    public OptionalDouble queryGalt() {
        return answer(ask(Service.QUERY_GALT));
    }

    public OptionalDouble queryLits() {
        return answer(ask(Service.QUERY_LITS));
    }

    /** Waits for one callback, for a second at the most. Portico rounds a shorter wait down to none. */
    public void evokeOne() {
        call(Service.EVOKE, 1.0);
        afterEvoking();
    }

    /** Delivers callbacks for this long, and then for a moment more if any are still waiting. */
    public void evokeFor(Duration time) {
        double seconds = time.toNanos() / 1e9;
        call(Service.EVOKE_MANY, seconds, seconds + 0.05);
        afterEvoking();
    }

    @Override
    public void close() {
        call(Service.DISCONNECT);
    }

    private void afterEvoking() {
        callbacks.rethrow();
        for (Object federate = callbacks.unnamed.poll(); federate != null; federate = callbacks.unnamed.poll()) {
            try {
                call(Service.REQUEST_ATTRIBUTES, federate, requireNonNull(federateNames), new byte[0]);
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

    private void call(Service service, Object... arguments) {
        api.call(service, rti, arguments);
    }

    private Object ask(Service service, Object... arguments) {
        Object answer = api.call(service, rti, arguments);
        if (answer == null) {
            throw new HlaException("the RTI gave no answer to " + service + " " + List.of(arguments));
        }
        return answer;
    }
}
