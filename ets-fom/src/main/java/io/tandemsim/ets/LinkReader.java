package io.tandemsim.ets;

import io.tandemsim.ets.internal.text.PartReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;

/** Reads a scenario's links, and ranks them. */
final class LinkReader {
    private static final List<String> KEYS =
            List.of("from", "to", "entity", "entry", "travel", "priority", "lookahead");

    /** Stands in for a travel time that is wrong. It is not 0, which could make a loop that takes no time. */
    private static final Distribution ANY_TRAVEL = new FixedDuration(1);

    private final PartReader parts;
    private final Map<String, Federate> federates;
    private final Map<String, EntityType> entities;
    private final Timeline time;
    private final Map<List<String>, Link> byClass = new HashMap<>();

    LinkReader(PartReader parts, Map<String, Federate> federates, Map<String, EntityType> entities, Timeline time) {
        this.parts = parts;
        this.federates = federates;
        this.entities = entities;
        this.time = time;
    }

    /** The links, in file order, less any whose ends or entity type are wrong. */
    List<Link> read(Optional<Node> section) {
        List<Link> links = new ArrayList<>();
        for (Node node : parts.items(section)) {
            parts.errors()
                    .attempt(() -> link(node, links.size()).map(this::refuseRepeat))
                    .flatMap(Function.identity())
                    .ifPresentOrElse(links::add, parts::leaveOutLink);
        }
        return ranked(links);
    }

    private Optional<Link> link(Node node, int index) {
        Fields fields = node.fields("a link", KEYS);
        Optional<Federate> from = chosen(fields, "from", "federate", federates);
        Optional<Federate> to = chosen(fields, "to", "federate", federates);
        Optional<EntityType> entity = chosen(fields, "entity", "entity type", entities);
        Distribution travel = parts.value(fields.optional("travel"), value -> Distribution.read(value, time))
                .orElse(fields.has("travel") ? ANY_TRAVEL : Distribution.ZERO);
        int priority = parts.value(
                        fields.optional("priority"), value -> (int) value.integer(Integer.MIN_VALUE, Integer.MAX_VALUE))
                .orElse(0);
        OptionalLong lookahead = parts.value(fields.optional("lookahead"), value -> OptionalLong.of(time.ticks(value)))
                .orElse(OptionalLong.empty());
        Node entry = fields.required("entry");
        entry.name();
        if (from.isEmpty() || to.isEmpty() || entity.isEmpty()) {
            return Optional.empty();
        }
        if (from.equals(to)) {
            throw node.error("a link must join two federates, but both ends are "
                    + from.get().name() + ". Within a model, route to the block, through a delay if it takes time");
        }
        return Optional.of(new Link(
                index, index, from.get(), to.get(), entity.get(), entry, travel, priority, lookahead, node.place()));
    }

    private <T> Optional<T> chosen(Fields fields, String keyword, String what, Map<String, T> options) {
        return parts.errors().attempt(() -> fields.required(keyword).choose(what, options));
    }

    private Link refuseRepeat(Link link) {
        Link earlier = byClass.putIfAbsent(Ets.classPath(link), link);
        if (earlier == null) {
            return link;
        }
        String problem = earlier.entity().equals(link.entity())
                ? "repeated link " + link + ", first given on line "
                : "link " + link + " would get the same ETS class name as " + earlier + " on line ";
        throw new ScenarioException(link.place(), problem + earlier.place().line());
    }

    private static List<Link> ranked(List<Link> links) {
        List<Link> byTurn = new ArrayList<>(links);
        byTurn.sort(Comparator.comparingInt(Link::priority).reversed().thenComparingInt(Link::index));
        List<Link> ranked = new ArrayList<>(links);
        for (int rank = 0; rank < byTurn.size(); rank++) {
            Link link = byTurn.get(rank);
            ranked.set(link.index(), link.ranked(rank));
        }
        return ranked;
    }
}
