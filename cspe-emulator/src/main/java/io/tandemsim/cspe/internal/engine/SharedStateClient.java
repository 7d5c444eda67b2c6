package io.tandemsim.cspe.internal.engine;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.Answer;
import io.tandemsim.csp.Request;
import io.tandemsim.cspe.internal.executive.Event;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Operation;
import io.tandemsim.ets.Shared;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A model's access to shared state. It collects the model's requests for the handler, passes each answer to the block
 * that asked, and keeps the latest values of signals and data.
 */
final class SharedStateClient {
    private final ModelInstance model;
    private final Map<Long, Consumer<Answer>> callbacks = new HashMap<>();
    private final Map<Shared, Map<String, Double>> values = new HashMap<>();
    private final Map<Shared, List<Runnable>> listeners = new HashMap<>();
    private final Map<Link, Shared> boundedLinks = new HashMap<>();
    private List<Request> requests = new ArrayList<>();
    private long lastTicket;

    SharedStateClient(ModelInstance model) {
        this.model = model;
    }

    void addBoundedLink(Link link) {
        boundedLinks.put(link, Shared.places(link));
    }

    /** The waiting places of the block that a link delivers to, or null if that block has no limit. */
    @Nullable
    Shared places(Link link) {
        return boundedLinks.isEmpty() ? null : boundedLinks.get(link);
    }

    void request(Shared shared, Operation.Verb verb, String key, double amount, Consumer<Answer> callback) {
        requests.add(new Request(shared, verb, register(callback), key, amount, 0, model.executive.now()));
    }

    void add(Shared shared, double amount) {
        requests.add(new Request(shared, Operation.Verb.ADD, 0, "", amount, 0, model.executive.now()));
    }

    void load(Shared conveyor, double at, double until, Consumer<Answer> callback) {
        requests.add(
                new Request(conveyor, Operation.Verb.LOAD, register(callback), "", at, until, model.executive.now()));
    }

    void unload(Answer arrived) {
        requests.add(new Request(
                arrived.shared(), Operation.Verb.UNLOAD, arrived.ticket(), "", 0, 0, model.executive.now()));
    }

    /** A signal's or datum's value after every change that has been settled so far. */
    double value(Shared shared, String key) {
        return values.getOrDefault(shared, shared.initial()).getOrDefault(key, 0.0);
    }

    void addListener(Shared shared, Runnable listener) {
        listeners.computeIfAbsent(shared, key -> new ArrayList<>()).add(listener);
    }

    List<Request> takeRequests() {
        List<Request> taken = requests;
        requests = new ArrayList<>();
        return taken;
    }

    void scheduleAnswer(Answer answer) {
        model.executive.schedule(
                new Event(model.eventCount) {
                    @Override
                    protected void fire() {
                        receive(answer);
                    }
                },
                answer.time());
    }

    private void receive(Answer answer) {
        if (answer.kind() == Answer.Kind.CHANGED) {
            values.computeIfAbsent(answer.shared(), shared -> new HashMap<>(shared.initial()))
                    .put(answer.key(), answer.value());
            listeners.getOrDefault(answer.shared(), List.of()).forEach(Runnable::run);
        } else {
            requireNonNull(
                            answer.kind().isLastFor(answer.shared())
                                    ? callbacks.remove(answer.ticket())
                                    : callbacks.get(answer.ticket()))
                    .accept(answer);
        }
    }

    private long register(Consumer<Answer> callback) {
        callbacks.put(++lastTicket, callback);
        return lastTicket;
    }
}
