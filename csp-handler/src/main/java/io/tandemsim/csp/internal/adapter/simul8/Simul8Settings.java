package io.tandemsim.csp.internal.adapter.simul8;

import io.tandemsim.csp.internal.adapter.CommonSettings;
import io.tandemsim.ets.AttributeType;
import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Fields;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a scenario says under {@code simul8}.
 *
 * @param createdLabel the label that holds the time at which the model made a work item
 * @param stream the number of the random number set for this replication
 * @param firstPosition the number of the front of a queue
 * @param askNextEvent whether to believe Simul8's future event list
 */
record Simul8Settings(
        Path model,
        ClockSettings clock,
        Map<Link, Entry> entries,
        List<Exit> exits,
        Labels labels,
        Optional<String> createdLabel,
        int stream,
        int firstPosition,
        boolean askNextEvent,
        Simul8.Manner manner) {
    static final String USUAL_TYPE = "Main Work Item Type";

    private static final List<String> KEYS = List.of(
            "model",
            "unit",
            "clock",
            "entries",
            "exits",
            "labels",
            "codes",
            "created",
            "stream",
            "first_position",
            "next_event",
            "dialogs",
            "visible",
            "timeout",
            "copies");

    /** The queue that a link's entities are put in, as work items of a type. */
    record Entry(String queue, String workItemType) {}

    /** A boundary queue. Its work items go over a link, or else leave the system. */
    record Exit(String queue, EntityType entity, Optional<Link> link) {}

    static Simul8Settings read(Scenario scenario, Federate federate) {
        Node settings = federate.settings();
        CommonSettings.refuseSharing(settings, "Simul8 cannot be stopped within a slice to ask for a shared thing");
        Fields fields = settings.fields("a simul8 federate", KEYS);
        Node model = fields.required("model");
        if (!Files.isRegularFile(model.path())) {
            model.warn("the model " + model.path() + " is not here, so " + federate.name() + " cannot be run here");
        }
        List<Exit> exits = fields.optional("exits").map(Node::entries).orElse(List.of()).stream()
                .map(entry -> exit(entry, scenario, federate))
                .toList();
        for (Link link : scenario.linksFrom(federate)) {
            if (exits.stream().noneMatch(exit -> exit.link().equals(Optional.of(link)))) {
                settings.warn("no queue under 'exits' feeds the link " + link);
            }
        }
        List<EntityType> crossing = Stream.concat(
                        scenario.linksTo(federate).stream().map(Link::entity),
                        exits.stream().map(Exit::entity))
                .distinct()
                .toList();
        ClockSettings clock = new ClockSettings(fields, scenario, federate);
        return new Simul8Settings(
                model.path(),
                clock,
                entries(fields, scenario.linksTo(federate), exits),
                exits,
                new Labels(fields, crossing, settings),
                fields.optional("created").map(Node::name),
                stream(fields, scenario, federate),
                fields.optional("first_position")
                        .map(node -> (int) node.integer(0, 1))
                        .orElse(1),
                fields.optional("next_event").map(Simul8Settings::flag).orElse(true),
                new Simul8.Manner(
                        fields.optional("visible").map(Simul8Settings::flag).orElse(false),
                        fields.optional("dialogs").map(DialogButton::read).orElse(List.of()),
                        CommonSettings.timeout(fields),
                        (lasted, time) -> CommonSettings.warnStillComputing(
                                federate,
                                lasted,
                                "at time "
                                        + scenario.time().format(clock.clock().tick(time)))));
    }

    /** As in Simul8's own trials, each replication takes the set after that of the one before, so no two have the same. */
    private static int stream(Fields fields, Scenario scenario, Federate federate) {
        int first = fields.optional("stream")
                .map(node -> (int) node.integer(1, Simul8.RANDOM_NUMBER_SETS))
                .orElseGet(() -> scenario.replication(1).streams().stream(List.of("package", federate.name()))
                        .nextInt(1, Simul8.RANDOM_NUMBER_SETS));
        return (int) ((first - 2L + scenario.streams().replication()) % Simul8.RANDOM_NUMBER_SETS) + 1;
    }

    private static Map<Link, Entry> entries(Fields fields, List<Link> links, List<Exit> exits) {
        Map<String, Entry> byName = new LinkedHashMap<>();
        links.forEach(
                link -> byName.put(link.entry().name(), new Entry(link.entry().name(), USUAL_TYPE)));
        for (Node.Entry given : fields.optional("entries").map(Node::entries).orElse(List.of())) {
            Entry usual = given.key().choose("entry", byName);
            Fields entry = given.value().fields("an entry", List.of("queue", "type"));
            byName.put(
                    given.key().name(),
                    new Entry(
                            entry.optional("queue").map(Node::name).orElse(usual.queue()),
                            entry.optional("type").map(Node::name).orElse(USUAL_TYPE)));
        }
        Map<Link, Entry> entries = new LinkedHashMap<>();
        for (Link link : links) {
            Entry entry = link.entry().choose("entry", byName);
            if (exits.stream().anyMatch(exit -> exit.queue().equals(entry.queue()))) {
                throw link.entry().error("the queue " + entry.queue() + " cannot be both an entry and an exit");
            }
            entries.put(link, entry);
        }
        return entries;
    }

    private static Exit exit(Node.Entry entry, Scenario scenario, Federate federate) {
        Fields fields = entry.value().fields("an exit", List.of("entity", "to"));
        EntityType type = fields.required("entity").choose("entity type", scenario.entities());
        Optional<Link> link = fields.optional("to").map(node -> {
            Federate to = node.choose("federate", scenario.federates());
            return scenario.linksFrom(federate).stream()
                    .filter(each -> each.to().equals(to) && each.entity().equals(type))
                    .findFirst()
                    .orElseThrow(() -> node.error("missing link: add {from: " + federate.name() + ", to: " + to.name()
                            + ", entity: " + type.name() + ", entry: ...} under 'links'"));
        });
        return new Exit(entry.key().name(), type, link);
    }

    private static boolean flag(Node node) {
        return (Boolean) AttributeType.BOOL.value(node);
    }
}
