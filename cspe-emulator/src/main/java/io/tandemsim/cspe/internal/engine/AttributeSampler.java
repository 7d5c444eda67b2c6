package io.tandemsim.cspe.internal.engine;

import io.tandemsim.cspe.internal.model.Product;
import io.tandemsim.ets.EntityType.Attribute;
import io.tandemsim.ets.EntityType.Cardinality;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Draws a product's random attributes. Each has a stream of its own, so adding one changes no other numbers. */
final class AttributeSampler {
    private final Block block;
    private final Product product;
    private final List<Supplier<Object>> samplers;

    /** {@code use} tells these streams apart from those of the block's other products. */
    AttributeSampler(Block block, String use, Product product) {
        this.block = block;
        this.product = product;
        this.samplers = product.draws().stream()
                .map(draw -> block.model.sampler(
                        draw.distribution(),
                        block.name,
                        use + " " + attribute(draw).name()))
                .toList();
    }

    /** The values with each drawn attribute replaced. */
    List<Object> draw(List<Object> values) {
        if (samplers.isEmpty()) {
            return values;
        }
        Object[] drawn = values.toArray();
        for (int i = 0; i < samplers.size(); i++) {
            Product.Draw draw = product.draws().get(i);
            try {
                drawn[draw.index()] = samplers.get(i).get();
            } catch (ArithmeticException e) {
                throw block.failure(
                        draw.place(),
                        "drew a value of " + attribute(draw).name() + " " + e.getMessage()
                                + ", which is too large. Give its distribution a 'max'");
            }
        }
        return List.of(drawn);
    }

    /**
     * An order's values, with draws for those that its row does not give. A draw is made for every order, so that
     * filling in one cell does not change the other orders.
     */
    List<Object> complete(List<Object> order) {
        if (samplers.isEmpty()) {
            return order;
        }
        Object[] values = draw(order).toArray();
        for (Product.Draw draw : product.draws()) {
            Object given = order.get(draw.index());
            if (!given.equals(Optional.empty()) && !given.equals(List.of())) {
                values[draw.index()] =
                        attribute(draw).cardinality() == Cardinality.ONE ? ((Optional<?>) given).orElseThrow() : given;
            }
        }
        return List.of(values);
    }

    private Attribute attribute(Product.Draw draw) {
        return product.type().attributes().get(draw.index());
    }
}
