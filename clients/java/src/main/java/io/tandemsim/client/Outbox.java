package io.tandemsim.client;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The messages that a model has made since it last answered Tandem. Each is written at once, so an entity can be changed afterwards. */
final class Outbox {
    private final Clock clock;
    private final StringBuilder lines = new StringBuilder();

    /** Each as in "Part to Shop". */
    private final Set<String> links = new LinkedHashSet<>();

    /** The attributes of each type. Release 1.0.0 of Tandem does not give them. */
    private final Map<String, List<String>> declared = new LinkedHashMap<>();

    private int stopsPassed;
    private boolean hasOutput;

    Outbox(Clock clock, Values start) {
        this.clock = clock;
        for (Values link : start.getList("outputs", Values.class)) {
            links.add(link.getString("entity") + " to " + link.getString("to"));
        }
        if (start.has("entities")) {
            Values types = start.getValues("entities");
            types.names().forEach(type -> declared.put(type, types.getList(type, String.class)));
        }
    }

    boolean isEmpty() {
        return lines.length() == 0;
    }

    boolean hasOutput() {
        return hasOutput;
    }

    /** One more stop of the present window has had its inputs. */
    void passStop() {
        stopsPassed++;
    }

    void output(String to, Entity entity, double delay) {
        long now = checkedTick(entity);
        if (!links.contains(entity.type() + " to " + Values.normal(to))) {
            throw new ModelException("there is no link for " + entity.type() + " to '" + to
                    + "'. The federate's links are: " + ModelException.listed(links));
        }
        if (!(delay >= 0 && Double.isFinite(delay))) {
            throw new ModelException("a delay must be a number from 0, but is " + delay);
        }
        JsonWriter.append(lines.append("{\"type\":\"output\",\"to\":"), to);
        long time = now;
        if (delay > 0) {
            time = Math.max(now, clock.tick(clock.now() + delay));
            clock.append(lines.append(",\"now\":"), now).append(",\"delay\":").append(delay);
        }
        finish(time, entity);
        hasOutput = true;
    }

    void exit(String sink, Entity entity) {
        long now = checkedTick(entity);
        JsonWriter.append(lines.append("{\"type\":\"record\",\"event\":\"exit\",\"block\":"), sink);
        finish(now, entity);
    }

    /** Returns all the messages, and then {@code last}. */
    String drain(CharSequence last) {
        String text = lines.append(last).toString();
        lines.setLength(0);
        stopsPassed = 0;
        hasOutput = false;
        return text;
    }

    private void finish(long tick, Entity entity) {
        clock.append(lines.append(",\"time\":"), tick).append(",\"after\":").append(stopsPassed);
        JsonWriter.append(lines.append(",\"entity\":{\"type\":"), entity.type());
        JsonWriter.append(lines.append(",\"attributes\":"), entity.values);
        JsonWriter.append(lines.append(",\"id\":"), entity.id());
        if (!Double.isNaN(entity.created())) {
            clock.append(lines.append(",\"created\":"), Math.max(0, clock.nearestTick(entity.created())));
        }
        lines.append("}}\n");
    }

    /** Returns the present tick. Tandem checks an entity too, but only here can the error show the model's line. */
    private long checkedTick(Entity entity) {
        List<String> attributes = declared.get(entity.type());
        if (attributes == null && !declared.isEmpty()) {
            throw new ModelException("unknown entity type '" + entity.type() + "'. The scenario has: "
                    + ModelException.listed(declared.keySet()));
        }
        for (String name : entity.values.keySet()) {
            if (attributes != null && !attributes.contains(name)) {
                throw new ModelException(entity.type() + " has no attribute '" + name + "'. It has: "
                        + ModelException.listed(attributes));
            }
        }
        long now = clock.presentTick();
        if (clock.nearestTick(entity.created()) > now) {
            throw new ModelException("the " + entity.type() + " cannot have been created at " + entity.created()
                    + ", since the model's clock reads only " + clock.now());
        }
        return now;
    }
}
