package io.tandemsim.ets;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A link: a one-way route on which entities of one type go from one federate to another.
 *
 * @param index its position in the scenario file, from 0
 * @param rank its turn, from 0, among links that deliver at the same time: highest priority first, then file order
 * @param entry names the receiving block or entry point, which only the receiver can resolve
 * @param lookahead the lookahead in ticks, if the scenario declares it
 */
public record Link(
        int index,
        int rank,
        Federate from,
        Federate to,
        EntityType entity,
        Node entry,
        Distribution travel,
        int priority,
        OptionalLong lookahead,
        Place place) {

    Link ranked(int newRank) {
        return new Link(index, newRank, from, to, entity, entry, travel, priority, lookahead, place);
    }

    // Links are map keys on hot paths, and within a federation the index alone tells them apart.
    @Override
    public int hashCode() {
        return index;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Link link && index == link.index && from.equals(link.from);
    }

    @Override
    public String toString() {
        return from.name() + " -> " + to.name() + " (" + entity.name() + ")";
    }
}
