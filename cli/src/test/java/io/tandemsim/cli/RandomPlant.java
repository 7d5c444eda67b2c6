package io.tandemsim.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;

/**
 * A random production line over a few federates, with the ways to give each of its capacities more. It may have bounded
 * buffers, shared resources, rework, scrap, side branches, conveyors, a source that pauses, and a second line that an
 * assembly joins to the first.
 */
final class RandomPlant {
    /** For each capacity, named as {@code kind name}, the value for {@code --set} that adds to it. */
    final Map<String, String> reliefs = new LinkedHashMap<>();

    private final Random random;
    private final Map<String, List<String>> models = new LinkedHashMap<>();
    private final List<String> links = new ArrayList<>();
    private final List<String> belts = new ArrayList<>();
    private final int[] units;
    private final boolean varies;
    private final boolean pauses;

    RandomPlant(long seed) {
        // The first numbers from neighbouring seeds are alike, so the seed is scrambled.
        random = new Random(new Random(seed * 0x9E3779B97F4A7C15L).nextLong());
        units = new int[] {1 + random.nextInt(3), 1 + random.nextInt(2)};
        varies = random.nextBoolean();
        pauses = chance(0.15);
        for (int i = 0; i < units.length; i++) {
            reliefs.put("resource r" + i, "resources.r" + i + "=" + (units[i] + 1));
        }
        line(2 + random.nextInt(5));
    }

    String yaml() {
        StringBuilder yaml = new StringBuilder("time: {end: 12000, warmup: 1000}\nentities: {Part: {}, Lid: {}}\n")
                .append("resources: {r0: " + units[0] + ", r1: " + units[1] + "}\nsignals: [stop]\n")
                .append("conveyors: {" + String.join(", ", belts) + "}\nfederates:\n");
        models.forEach((federate, blocks) -> {
            yaml.append("  " + federate + ":\n    model:\n");
            blocks.forEach(block -> yaml.append("      " + block + "\n"));
        });
        return yaml.append("links: [" + String.join(", ", links) + "]\n").toString();
    }

    private void line(int stages) {
        int federate = 0;
        int raiser = pauses ? random.nextInt(stages) : -1;
        add(
                "F0",
                "in: {type: source, entity: Part, every: " + time(10) + (pauses ? ", pause: stop" : "") + ", to: s0}");
        List<String> unbounded = new ArrayList<>();
        for (int stage = 0; stage < stages; stage++) {
            String here = "F" + federate;
            String name = "s" + stage;
            boolean crosses = stage + 1 < stages && chance(0.35);
            String next = stage + 1 == stages ? ending(here) : crosses ? "F" + ++federate : "s" + (stage + 1);
            boolean bounded = stage != raiser && chance(0.45);
            if (!bounded) {
                unbounded.add(name);
            }
            String route = route(here, name, chance(0.15) ? conveyor(here, name, next) : next, unbounded);
            station(here, name, route, bounded, stage == raiser ? ", raises: {signal: stop, queue: 5}" : "");
            if (crosses) {
                links.add("{from: %s, to: %s, entity: Part, entry: s%d, travel: %d}"
                        .formatted(here, next, stage + 1, random.nextInt(25)));
                unbounded.clear();
            }
        }
    }

    /** Rework goes only to a queue with no limit, where it cannot end in gridlock. */
    private String route(String federate, String name, String next, List<String> unbounded) {
        String other;
        if (chance(0.2) && !unbounded.isEmpty()) {
            other = unbounded.get(random.nextInt(unbounded.size()));
        } else if (chance(0.25)) {
            other = name + "_out";
            add(federate, other + ": {type: sink}");
            if (chance(0.5)) {
                add(federate, name + "_side: {type: station, time: " + time(30 * load()) + ", to: " + other + "}");
                other = name + "_side";
                reliefs.put("servers " + federate + "." + other, path(federate, other) + "servers=2");
            }
        } else {
            return next;
        }
        return "{chance: {" + next + ": 0.75, " + other + ": 0.25}}";
    }

    private String ending(String federate) {
        add(federate, "out: {type: sink}");
        if (!chance(0.2)) {
            return "out";
        }
        add(
                federate,
                "lids: {type: source, entity: Lid, every: " + number(3 + 5 * random.nextDouble()) + ", to: mould}");
        add(federate, "mould: {type: station, time: " + time(5 * load()) + ", to: close}");
        add(
                federate,
                "close: {type: assemble, needs: {Part: 1, Lid: 2}, makes: Part, time: " + time(10 * load())
                        + ", to: out}");
        for (String block : List.of("mould", "close")) {
            reliefs.put("servers " + federate + "." + block, path(federate, block) + "servers=2");
        }
        return "close";
    }

    private void station(String federate, String name, String route, boolean bounded, String more) {
        int servers = 1 + random.nextInt(2);
        int capacity = 1 + random.nextInt(3);
        add(
                federate,
                name + ": {type: station, servers: " + servers + ", time: " + time(10 * servers * load())
                        + (bounded ? ", capacity: " + capacity : "")
                        + (chance(0.25) ? ", resource: r" + random.nextInt(2) : "") + more + ", to: " + route + "}");
        reliefs.put("servers " + federate + "." + name, path(federate, name) + "servers=" + (servers + 1));
        if (bounded) {
            reliefs.put("places " + federate + "." + name, path(federate, name) + "capacity=" + (capacity + 1));
        }
    }

    private String conveyor(String federate, String after, String next) {
        String belt = "belt_" + after;
        belts.add(belt + ": {length: 30, speed: 1, spacing: " + number(10 * load()) + ", accumulating: " + chance(0.5)
                + "}");
        add(
                federate,
                after + "_ride: {type: conveyor, belt: " + belt + (chance(0.5) ? ", capacity: 2" : "") + ", to: " + next
                        + "}");
        reliefs.put("conveyor " + belt, "conveyors." + belt + ".speed=2");
        return after + "_ride";
    }

    /** Mostly there is capacity to spare. */
    private double load() {
        return chance(0.2) ? 1 + 0.6 * random.nextDouble() : 0.2 + 0.7 * random.nextDouble();
    }

    private String time(double mean) {
        return varies && chance(0.7) ? "{exponential: {mean: " + number(mean) + "}}" : number(mean);
    }

    private boolean chance(double p) {
        return random.nextDouble() < p;
    }

    private void add(String federate, String block) {
        models.computeIfAbsent(federate, key -> new ArrayList<>()).add(block);
    }

    private static String path(String federate, String block) {
        return "federates." + federate + ".model." + block + ".";
    }

    private static String number(double value) {
        return String.format(Locale.ROOT, "%.2f", value);
    }
}
