package io.tandemsim.client;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** What a model does when an entity arrives, and when the warm-up ends. */
final class Handlers {
    final List<Runnable> resets = new ArrayList<>();
    private final Clock clock;
    private final Set<String> entries = new TreeSet<>();
    private final Map<String, Consumer<Entity>> receivers = new HashMap<>();

    Handlers(Clock clock, Values start) {
        this.clock = clock;
        start.getList("inputs", Values.class).forEach(link -> entries.add(link.getString("entry")));
    }

    void onArrival(String entry, Consumer<Entity> receiver) {
        receivers.put(Values.normal(entry), receiver);
    }

    void checkEveryEntry() {
        entries.forEach(this::receiver);
    }

    void deliver(Values input) {
        Values entity = input.getValues("entity");
        receiver(input.getString("entry"))
                .accept(new Entity(
                        entity.getString("type"),
                        entity.getValues("attributes").values,
                        clock.time(clock.ticks(entity.getDouble("created"))),
                        entity.getString("id")));
    }

    private Consumer<Entity> receiver(String entry) {
        Consumer<Entity> receiver = receivers.get(entry);
        if (receiver == null) {
            throw new ModelException("the model needs onArrival() for the entry '" + entry + "'");
        }
        return receiver;
    }
}
