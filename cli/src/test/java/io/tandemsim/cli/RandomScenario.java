package io.tandemsim.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A random federation. Durations come from a few small decimals, so ties are everywhere. It has cycles, links with no
 * travel, work of no duration, random durations, full buffers, resources and idle federates. Attributes
 * are drawn, may be lists or absent, order queues and give work times. Some sources and stations follow timetables.
 */
final class RandomScenario {
    static final String SHIFTS = "{repeat: 6, timetable: {0-2: 2, 2-3: 1, 4-5: 3}}";

    private static final String RATE = "{per: 1, repeat: 4, timetable: {0-1: 2, 2.5-3: 6}}";
    private static final List<String> TYPES = List.of("A", "B");
    private static final List<String> TIMELESS = List.of("0", "0", "{empirical: [0]}");
    private static final List<String> FIXED = List.of("0.1", "0.2", "0.3", "0.5", "1", "1", "2");
    private static final List<String> RANDOM = List.of(
            "{exponential: {mean: 0.7}}",
            "{uniform: {min: 0.2, max: 1.5}}",
            "{normal: {mean: 1, sd: 0.5, min: 0.1}}",
            "{triangular: {min: 0, mode: 0.3, max: 2}}",
            "{empirical: [0, 0, 0.1, 1]}",
            "{empirical: [0.1, 0.2, 3]}");

    /** What the federates have between them. */
    enum Mix {
        /** Entities alone. */
        TRANSFERS,
        /** Entities alone, with a fixed travel time on every link. */
        LOOKAHEAD,
        /** Bounded buffers, resources, signals, data and conveyors too. */
        SHARING
    }

    private final Random random;
    private final Mix mix;
    private final int federates;
    private final Set<List<Integer>> linked = new LinkedHashSet<>();
    private final List<Integer> sizes = new ArrayList<>();
    private final String yaml;
    private int federate;

    /** How many blocks lie before the one being written, counted over all federates. */
    private int position;

    /** Whether that block takes no time. It then routes only forwards, so every loop has a block that takes time. */
    private boolean forwardsOnly;

    RandomScenario(long seed, Mix mix) {
        this.mix = mix;
        random = new Random(seed);
        federates = 2 + random.nextInt(5);
        IntStream.range(0, federates).forEach(i -> sizes.add(random.nextInt(8) == 0 ? 0 : 1 + random.nextInt(4)));
        StringBuilder text = new StringBuilder();
        text.append("seed: %d%n".formatted(seed));
        text.append("time: {end: 30, warmup: %s, resolution: %s}%n".formatted(pick("0", "5"), pick("0.1", "0.000001")));
        text.append("entities: {A: {n: int, note: text, %s}, B: {%1$s, n: int, x: double}}%n"
                .formatted("rank: optional int, steps: list of double, work: double"));
        text.append("resources: {r0: 1, r1: 2, r2: 1, r3: 1, r4: 2, r5: 1}\n");
        if (mix == Mix.SHARING) {
            text.append("signals: [alarm]\ndata: {stock: 3, bins: {A: 1, B: 0}}\n");
            text.append("conveyors: {belt: {length: 6, speed: 4, spacing: 1.2, accumulating: %s}}%n"
                    .formatted(random.nextBoolean()));
        }
        text.append("federates:\n");
        for (federate = 0; federate < federates; federate++) {
            text.append("  F%d:%n    model:%n".formatted(federate)).append(model().indent(6));
        }
        yaml = text.append("links:\n").append(links()).toString();
    }

    String yaml() {
        return yaml;
    }

    List<String> federates() {
        return IntStream.range(0, federates).mapToObj(i -> "F" + i).toList();
    }

    private String model() {
        StringBuilder text = new StringBuilder("out: {type: sink}\n");
        int size = sizes.get(federate);
        forwardsOnly = false;
        for (int i = size == 0 ? 0 : random.nextInt(3); i > 0; i--) {
            boolean batch = random.nextInt(4) == 0;
            text.append("in%d: {type: source, entity: %s, attributes: {n: %d, %s}, %s, count: %d%s, to: %s}%n"
                    .formatted(
                            i,
                            pick(TYPES),
                            i,
                            attributes(),
                            !batch && random.nextInt(4) == 0
                                    ? "rate: " + RATE
                                    : "first: " + pick("0", "0", "0.3") + ", every: " + (batch ? "0" : lasting()),
                            batch ? 4 : 40,
                            sometimesShared(4) ? ", pause: alarm" : "",
                            route(1)));
        }
        for (position = 0; position < size; position++) {
            forwardsOnly = random.nextInt(4) == 0;
            text.append("b%d: {%s, to: %s}%n"
                    .formatted(position, sometimesShared(3) ? sharedKind() : kind() + ", time: " + time(), route(2)));
        }
        return text.toString();
    }

    /** Every entity has some work, so that a duration can promise a minimum. */
    private String attributes() {
        return "rank: %s, steps: %s, work: %s"
                .formatted(
                        pick("null", "{uniform: {min: 0, max: 2}}", "{chance: {'null': 0.3, 1: 0.3, 2: 0.4}}"),
                        pick("[]", "[0.5, 2]", "{chance: [{p: 0.5, value: [1]}, {p: 0.5, value: []}]}"),
                        pick("0.3", "{chance: {0.1: 0.5, 1: 0.5}}", "{exponential: {mean: 0.7, min: 0.1}}"));
    }

    private String time() {
        if (random.nextInt(5) == 0) {
            return forwardsOnly ? pick("work", "n") : "{attribute: work, min: 0.1}";
        }
        return forwardsOnly ? pick(TIMELESS) : lasting();
    }

    private boolean sometimesShared(int oneIn) {
        return mix == Mix.SHARING && random.nextInt(oneIn) == 0;
    }

    private String sharedKind() {
        if (!forwardsOnly) {
            return "type: conveyor, belt: belt, at: %s, until: %s%s"
                    .formatted(pick("0", "0", "2"), pick("4", "6"), pick("", ", capacity: 2"));
        }
        return "type: update, data: " + pick("stock", "bins, key: entity") + ", "
                + pick("add: 1", "add: 2, read: n", "set: 2", "take: 1", "take: 2, else: out");
    }

    /** Links enter at b0, so its capacity is shared. */
    private String kind() {
        int choice = random.nextInt(6);
        if (choice == 0) {
            return "type: delay";
        }
        String kind = choice == 1
                ? "type: assemble, needs: {A: 1, B: 1}, makes: " + pick(TYPES) + ", attributes: {" + attributes() + "}"
                : "type: station";
        return kind + ", servers: " + pick("1", "1", "2", "3", SHIFTS)
                + pick(
                        "",
                        "",
                        "",
                        ", order: {rank: ascending}",
                        ", order: {rank: descending}",
                        ", order: {rank: [2, 1, 0]}")
                + (!forwardsOnly && random.nextInt(4) == 0 ? ", setup: " + lasting() : "")
                + ((position > 0 ? random.nextInt(3) == 0 : sometimesShared(2)) ? ", capacity: " + pick("2", "3") : "")
                + (sometimesShared(3)
                        ? ", resource: r" + pick("0", "1")
                        : random.nextInt(5) == 0 ? ", resource: r" + federate : "")
                + (sometimesShared(4)
                        ? pick(
                                ", pause: alarm",
                                ", raises: {signal: alarm, queue: 2, until: 0}",
                                ", raises: {signal: alarm, queue: 1}")
                        : "");
    }

    private String route(int depth) {
        if (depth == 0) {
            return target();
        }
        String a = route(depth - 1);
        if (sometimesShared(8)) {
            return "{if: %s, then: %s, else: %s}"
                    .formatted(
                            pick("alarm", "stock, at_least: 2", "bins, key: entity, at_least: n"), a, route(depth - 1));
        }
        return switch (random.nextInt(10)) {
            case 0, 1 -> "{cycle: [%s, %s]}".formatted(a, route(depth - 1));
            case 2 -> "{chance: [{p: 0.7, to: %s}, {p: 0.3, to: %s}]}".formatted(a, route(depth - 1));
            // Only one copy lives on, so that the population cannot explode.
            case 3 -> "{copy: [%s, out]}".formatted(a);
            case 4 -> "{by: entity, cases: {A: %s}, else: %s}".formatted(a, route(depth - 1));
            case 5 -> "{by: source, cases: {F0: %s}, else: %s}".formatted(a, route(depth - 1));
            case 6 -> "{by: n, cases: {1: %s}, else: %s}".formatted(a, route(depth - 1));
            case 7 ->
                "{to: %s, as: %s, set: {n: %s}}"
                        .formatted(a, pick(TYPES), pick("0", "1", "2", "{uniform: {min: 0, max: 2}}"));
            default -> a;
        };
    }

    private String target() {
        int other = random.nextInt(federates);
        if (other != federate && (!forwardsOnly || other > federate) && random.nextInt(4) > 0) {
            linked.add(List.of(federate, other));
            return "F" + other;
        }
        int block = random.nextInt(sizes.get(federate) + 1);
        return block == sizes.get(federate) || (forwardsOnly && block <= position) ? "out" : "b" + block;
    }

    private String links() {
        // One that nothing uses, or that only adds to the links there are.
        linked.add(List.of(federates - 1, 0));
        List<String> links = new ArrayList<>();
        for (List<Integer> ends : linked) {
            for (String type : TYPES) {
                links.add("  - {from: F%d, to: F%d, entity: %s, entry: %s, travel: %s, priority: %d}%n"
                        .formatted(
                                ends.get(0),
                                ends.get(1),
                                type,
                                sizes.get(ends.get(1)) == 0 ? "out" : "b0",
                                mix == Mix.LOOKAHEAD ? pick(FIXED) : random.nextBoolean() ? "0" : lasting(),
                                random.nextInt(2)));
            }
        }
        Collections.shuffle(links, random);
        return String.join("", links);
    }

    private String lasting() {
        return pick(random.nextInt(3) == 0 ? RANDOM : FIXED);
    }

    private String pick(String... options) {
        return pick(List.of(options));
    }

    private String pick(List<String> options) {
        return options.get(random.nextInt(options.size()));
    }
}
