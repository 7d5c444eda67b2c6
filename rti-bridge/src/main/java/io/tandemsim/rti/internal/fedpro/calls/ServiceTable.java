package io.tandemsim.rti.internal.fedpro.calls;

import io.tandemsim.rti.internal.backend.ServiceException;
import io.tandemsim.rti.internal.standard.Federate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Every call of the protocol, by its field number in a request. The answer to call N is field N + 1 of a response, and
 * an exception is field 1.
 */
public final class ServiceTable {
    /** What a federate must have done before it may make a call. */
    enum Need {
        NOTHING,
        CONNECTED,
        JOINED
    }

    /** Reads a call's arguments, performs it, and adds its results to {@code out}. */
    @FunctionalInterface
    interface Handler<T> {
        void perform(T target, MessageReader in, MessageWriter out);
    }

    /**
     * One call.
     *
     * @param service the standard's name for its service. Several calls may be forms of one service
     * @param handler null if Tandem does not support the service
     */
    record Call(String service, Need need, @Nullable Handler<Caller> handler) {}

    private static final int EXCEPTION = 1;

    /** The exceptions to which IEEE 1516-2010 gives other names, which a client does not translate itself. */
    private static final Map<String, String> NAMES_IN_2010 = Map.of(
            "InconsistentFOM", "InconsistentFDD", "InvalidTransportationTypeHandle", "InvalidTransportationType");

    private final Map<Integer, Call> calls = new TreeMap<>();

    public ServiceTable() {
        FederationCalls.addTo(this);
        DeclarationCalls.addTo(this);
        ObjectCalls.addTo(this);
        TimeCalls.addTo(this);
        SupportCalls.addTo(this);
        UnsupportedCalls.addTo(this);
    }

    /** The name of every service, and whether Tandem supports it. */
    public Map<String, Boolean> services() {
        Map<String, Boolean> services = new LinkedHashMap<>();
        calls.values().forEach(call -> services.put(call.service(), call.handler() != null));
        return services;
    }

    /**
     * Performs the call in a request, and returns the response.
     *
     * @throws MalformedException if the request is not one
     */
    public MessageWriter serve(Caller caller, MessageReader request) {
        int number = request.choice();
        try {
            Call call = calls.get(number);
            if (call == null) {
                throw ServiceException.internalError("Tandem knows no call with the field number " + number);
            }
            caller.require(call.need());
            if (call.handler() == null) {
                throw ServiceException.internalError("Tandem does not support " + call.service());
            }
            MessageWriter results = new MessageWriter();
            call.handler().perform(caller, request.message(number), results);
            return new MessageWriter().message(number + 1, results);
        } catch (ServiceException e) {
            String name = caller.uses2010Api() ? NAMES_IN_2010.getOrDefault(e.name(), e.name()) : e.name();
            return new MessageWriter()
                    .message(EXCEPTION, new MessageWriter().string(1, name).string(2, e.details()));
        }
    }

    void add(int number, String service, Need need, @Nullable Handler<Caller> handler) {
        if (calls.put(number, new Call(service, need, handler)) != null) {
            throw new IllegalStateException("two calls have the number " + number);
        }
    }

    /** Adds a call of a joined federate that has results. */
    void query(int number, String service, Handler<Federate> handler) {
        add(number, service, Need.JOINED, (caller, in, out) -> handler.perform(caller.federate(), in, out));
    }

    /** Adds a call of a joined federate that has no results. */
    void command(int number, String service, BiConsumer<Federate, MessageReader> handler) {
        add(number, service, Need.JOINED, (caller, in, out) -> handler.accept(caller.federate(), in));
    }
}
