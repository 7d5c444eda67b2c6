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

/** A model's dealings with shared things: what it has asked, and what it knows of signals and data. */
final class SharedStateClient {
    private final ModelInstance site;
    private final Map<Long, Consumer<Answer>> askers = new HashMap<>();
    private final Map<Shared, Map<String, Double>> values = new HashMap<>();
    private final Map<Shared, List<Runnable>> watchers = new HashMap<>();
    private final Map<Link, Shared> boundedLinks = new HashMap<>();
    private List<Request> requests = new ArrayList<>();
    private long tickets;

    SharedStateClient(ModelInstance site) {
        this.site = site;
    }

    void bound(Link link) {
        boundedLinks.put(link, Shared.places(link));
    }

    /** The places at a link's far end, if it has a limit. */
    @Nullable
    Shared places(Link link) {
        return boundedLinks.isEmpty() ? null : boundedLinks.get(link);
    }

    void ask(Shared shared, Operation.Verb verb, String key, double amount, Consumer<Answer> asker) {
        requests.add(new Request(shared, verb, ticket(asker), key, amount, 0, site.executive.now()));
    }

    void add(Shared shared, double amount) {
        requests.add(new Request(shared, Operation.Verb.ADD, 0, "", amount, 0, site.executive.now()));
    }

    void load(Shared conveyor, double at, double until, Consumer<Answer> asker) {
        requests.add(new Request(conveyor, Operation.Verb.LOAD, ticket(asker), "", at, until, site.executive.now()));
    }

    void unload(Answer arrived) {
        requests.add(
                new Request(arrived.shared(), Operation.Verb.UNLOAD, arrived.ticket(), "", 0, 0, site.executive.now()));
    }

    /** The value after every change that has been settled. */
    double value(Shared shared, String key) {
        return values.getOrDefault(shared, shared.initial()).getOrDefault(key, 0.0);
    }

    void watch(Shared shared, Runnable watcher) {
        watchers.computeIfAbsent(shared, key -> new ArrayList<>()).add(watcher);
    }

    List<Request> takeRequests() {
        List<Request> taken = requests;
        requests = new ArrayList<>();
        return taken;
    }

    void expect(Answer answer) {
        site.executive.schedule(
                new Event(site.eventCount) {
                    @Override
                    protected void fire() {
                        hear(answer);
                    }
                },
                answer.time());
    }

    private void hear(Answer answer) {
        if (answer.kind() == Answer.Kind.CHANGED) {
            values.computeIfAbsent(answer.shared(), shared -> new HashMap<>(shared.initial()))
                    .put(answer.key(), answer.value());
            watchers.getOrDefault(answer.shared(), List.of()).forEach(Runnable::run);
        } else {
            requireNonNull(
                            answer.kind().isLastFor(answer.shared())
                                    ? askers.remove(answer.ticket())
                                    : askers.get(answer.ticket()))
                    .accept(answer);
        }
    }

    private long ticket(Consumer<Answer> asker) {
        askers.put(++tickets, asker);
        return tickets;
    }
}
