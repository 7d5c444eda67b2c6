package io.tandemsim.cspe.internal.model;

import io.tandemsim.cspe.internal.timetable.TimetableReader;
import io.tandemsim.ets.Distribution;
import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.EntityType.Attribute;
import io.tandemsim.ets.EntityType.Cardinality;
import io.tandemsim.ets.Fields;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.OrderBook;
import io.tandemsim.ets.Scenario;
import java.util.ArrayList;
import java.util.List;

/** Reads when a source creates its entities: at intervals, at a timetable's rate, or as an order book says. */
final class ArrivalsReader {
    private ArrivalsReader() {}

    static BlockSpec.Arrivals read(Scenario scenario, String source, Fields fields, Product product, long count) {
        if (fields.has("replay")) {
            List.of("every", "first", "rate").forEach(key -> fields.oneOf(List.of("replay", key)));
            return new BlockSpec.Orders(orders(scenario, fields, product));
        }
        if (fields.has("rate")) {
            List.of("every", "first").forEach(key -> fields.oneOf(List.of("rate", key)));
            return new BlockSpec.Rate(TimetableReader.rate(fields.required("rate"), scenario));
        }
        Distribution every = count <= 1
                ? optionalDuration(scenario, fields, "every")
                : Distribution.read(fields.required("every"), scenario.time());
        if (every.takesNoTime() && count == BlockSpec.UNLIMITED) {
            throw fields.required("every")
                    .error("source '" + source + "' is a loop that takes no time: it would create entities for ever at"
                            + " one instant. Give it a 'count', or an 'every' above 0");
        }
        return new BlockSpec.Intervals(optionalDuration(scenario, fields, "first"), every);
    }

    /** A drawn attribute is read as optional, so that an order whose row does not give it can be told from the rest. */
    private static List<OrderBook.Order> orders(Scenario scenario, Fields fields, Product product) {
        List<Attribute> attributes = new ArrayList<>(product.type().attributes());
        for (Product.Draw draw : product.draws()) {
            Attribute drawn = attributes.get(draw.index());
            if (drawn.cardinality() == Cardinality.ONE) {
                attributes.set(draw.index(), new Attribute(drawn.name(), drawn.type(), Cardinality.OPTIONAL));
            }
        }
        Node nothing = Node.parse("an empty value", "value:").entries().get(0).value();
        List<Node.Entry> defaults = fields.optional("attributes").map(Node::entries).orElse(List.of()).stream()
                .map(entry -> Product.isDrawn(entry) ? new Node.Entry(entry.key(), nothing) : entry)
                .toList();
        EntityType type = new EntityType(product.type().name(), attributes);
        return OrderBook.read(fields.required("replay"), scenario, type, defaults)
                .orders();
    }

    private static Distribution optionalDuration(Scenario scenario, Fields fields, String keyword) {
        return fields.optional(keyword)
                .map(node -> Distribution.read(node, scenario.time()))
                .orElse(Distribution.ZERO);
    }
}
