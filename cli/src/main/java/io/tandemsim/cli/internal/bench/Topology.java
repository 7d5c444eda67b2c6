package io.tandemsim.cli.internal.bench;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Our reading of the four federations of Taylor, Turner, Mustafee, Ahlander and Ayani (2005). Setup and work each take 5. */
enum Topology {
    PIPELINE(10),
    LOCAL_FEEDBACK(15),
    FULLY_INTERCONNECTED(25),
    PRODUCER_CONSUMER(50);

    private static final List<String> NAMES = List.of("A", "B", "C", "D", "E", "F");

    /** The time between a source's entities, chosen so that the busiest machines are just fully loaded. */
    private final int gap;

    Topology(int gap) {
        this.gap = gap;
    }

    /** Returns the scenario. {@code entities} is the number that each of the busiest machines works on. */
    String yaml(int machines, int entities) {
        int count = Math.max(1, (int) (10L * entities / gap));
        StringBuilder text = new StringBuilder(
                "name: " + this + "\ntime: {unit: minute, end: " + ((long) gap * count + 200L * machines)
                        + "}\nentities: {Batch: {}, Shipment: {}, Reject: {}}\nfederates:\n");
        for (String name : NAMES) {
            text.append("  " + name + ":\n    model:\n");
            if (name.equals("A") || this == FULLY_INTERCONNECTED || (this == PRODUCER_CONSUMER && !name.equals("F"))) {
                text.append(
                        "      in: {type: source, entity: Batch, every: " + gap + ", count: " + count + ", to: m1}\n");
            }
            for (int machine = 1; machine <= machines; machine++) {
                text.append("      m" + machine + ": {type: station, setup: 5, time: 5, to: "
                        + (machine < machines ? "m" + (machine + 1) : route(name)) + "}\n");
            }
            text.append(route(name).contains("out") ? "      out: {type: sink}\n" : "");
        }
        return text.append("links:\n")
                .append(links().collect(Collectors.joining()))
                .toString();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private String route(String name) {
        int index = NAMES.indexOf(name);
        String next = name.equals("F") ? "out" : NAMES.get(index + 1);
        String toSender = others(name)
                .map(other -> other + ": " + as(other, "Reject"))
                .collect(Collectors.joining(", ", "{by: source, cases: {", "}}"));
        return switch (this) {
            case PIPELINE -> next;
            case LOCAL_FEEDBACK ->
                index == 0
                        ? unlessReject(next)
                        : name.equals("F")
                                ? withEverySecond(next, as("E", "Reject"))
                                : unlessReject(withEverySecond(next, as(NAMES.get(index - 1), "Reject")));
            case PRODUCER_CONSUMER -> name.equals("F") ? withEverySecond("out", toSender) : unlessReject("F");
            case FULLY_INTERCONNECTED ->
                "{by: entity, cases: {Batch: {cycle: "
                        + others(name).map(other -> as(other, "Shipment")).toList() + "}, Shipment: "
                        + withEverySecond("out", toSender) + ", Reject: out}}";
        };
    }

    private Stream<String> links() {
        Stream<String> forwards =
                IntStream.range(1, NAMES.size()).mapToObj(i -> link(NAMES.get(i - 1), NAMES.get(i), "Batch"));
        return switch (this) {
            case PIPELINE -> forwards;
            case LOCAL_FEEDBACK ->
                Stream.concat(
                        forwards,
                        IntStream.range(1, NAMES.size()).mapToObj(i -> link(NAMES.get(i), NAMES.get(i - 1), "Reject")));
            case PRODUCER_CONSUMER ->
                others("F").map(producer -> link(producer, "F", "Batch") + link("F", producer, "Reject"));
            case FULLY_INTERCONNECTED ->
                NAMES.stream()
                        .flatMap(from -> others(from).map(to -> link(from, to, "Shipment") + link(from, to, "Reject")));
        };
    }

    private static Stream<String> others(String name) {
        return NAMES.stream().filter(other -> !other.equals(name));
    }

    private static String as(String federate, String type) {
        return "{to: " + federate + ", as: " + type + "}";
    }

    private static String unlessReject(String route) {
        return "{by: entity, cases: {Reject: out}, else: " + route + "}";
    }

    private static String withEverySecond(String route, String copy) {
        return "{cycle: [" + route + ", {copy: [" + route + ", " + copy + "]}]}";
    }

    private static String link(String from, String to, String entity) {
        return "  - {from: " + from + ", to: " + to + ", entity: " + entity + ", entry: m1}\n";
    }
}
