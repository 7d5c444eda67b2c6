package io.tandemsim.cspe.internal.model;

import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Place;
import io.tandemsim.ets.Timeline;
import java.util.List;

/**
 * The type and attribute values of the entities that a source, an assembly or a route's {@code set} makes.
 *
 * @param values a value for every attribute, which the {@code draws} replace
 */
public record Product(EntityType type, List<Object> values, List<Draw> draws) {
    /** The attribute at position {@code index} is drawn afresh for each entity. */
    public record Draw(int index, AttributeDistribution distribution, Place place) {}

    /** Reads attributes' values, each of which is a constant or a map that says how to draw it. */
    static Product read(EntityType type, List<Node.Entry> given, Timeline time) {
        return new Product(
                type,
                type.values(constants(given)),
                given.stream()
                        .filter(Product::isDrawn)
                        .map(entry -> draw(type, entry, time))
                        .toList());
    }

    static List<Node.Entry> constants(List<Node.Entry> given) {
        return given.stream().filter(entry -> !isDrawn(entry)).toList();
    }

    static boolean isDrawn(Node.Entry entry) {
        Node value = entry.value();
        return !value.isScalar() && !value.isList() && !value.entries().isEmpty();
    }

    private static Draw draw(EntityType type, Node.Entry entry, Timeline time) {
        int index = type.indexOf(entry.key());
        return new Draw(
                index,
                AttributeDistributionReader.read(type.attributes().get(index), entry.value(), time),
                entry.value().place());
    }
}
