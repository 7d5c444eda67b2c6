package io.tandemsim.cspe.internal.model;

import io.tandemsim.ets.Node;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The outcomes of a {@code chance}, which are routes or an attribute's values, and the probability of each. */
record Chances<T>(List<T> outcomes, List<Double> probabilities) {
    /** How far the sum of the chances may be from 1. It allows three chances of 0.333333. */
    private static final BigDecimal TOLERANCE = new BigDecimal("0.000001");

    /**
     * Reads a map of outcomes to chances, or a list. The list form allows outcomes that cannot be map keys.
     *
     * @param keyword the key of the outcome in each item of a list
     */
    static <T> Chances<T> read(Node node, String keyword, Function<Node, T> outcome) {
        List<Node.Entry> options = node.isList()
                ? node.list().stream()
                        .map(item -> item.fields("a chance", List.of("p", keyword)))
                        .map(fields -> new Node.Entry(fields.required(keyword), fields.required("p")))
                        .toList()
                : node.entries();
        List<T> outcomes = new ArrayList<>();
        List<Double> probabilities = new ArrayList<>();
        BigDecimal sum = BigDecimal.ZERO;
        for (Node.Entry option : options) {
            BigDecimal chance = option.value().number();
            if (chance.signum() < 0) {
                throw option.value().expected("a chance from 0 to 1");
            }
            outcomes.add(outcome.apply(option.key()));
            probabilities.add(chance.doubleValue());
            sum = sum.add(chance);
        }
        if (sum.subtract(BigDecimal.ONE).abs().compareTo(TOLERANCE) > 0) {
            throw node.error(
                    "the chances add up to " + sum.stripTrailingZeros().toPlainString() + ", but must add up to 1");
        }
        return new Chances<>(outcomes, probabilities);
    }
}
