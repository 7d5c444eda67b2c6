package io.tandemsim.cli;

import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Departure;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Results.Block;
import io.tandemsim.csp.Results.Series;
import io.tandemsim.csp.Trace;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.LogicalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A model in which nothing happens, and whose results are made up from its settings, the seed and the replication. */
public final class ReportingPackage implements Csp {
    static final String MARKUP = "<b>\"K\u00f6ln\", =1 & {{x}}";

    private final String kind;
    private final int replication;
    private final long seed;

    public ReportingPackage(Scenario scenario, Federate federate) {
        this.kind = federate.settings().find("settings").orElseThrow().text();
        this.replication = scenario.streams().replication();
        this.seed = scenario.seed();
    }

    static String scenario(String kind) {
        return "time: {unit: day, end: 100}\nfederates: {Shop: {java: {class: %s, settings: %s}}}\n"
                .formatted(ReportingPackage.class.getName(), kind);
    }

    @Override
    public Results results(long until) {
        List<Block> blocks = switch (kind) {
            case "usual" -> usual();
            case "awkward" -> awkward();
            case "patchy" -> patchy();
            default -> many();
        };
        Results results = new Results(until, 0, blocks);
        return kind.equals("patchy") && replication % 2 == 1
                ? results.withNote("ties", "A tie in run " + replication + "\nwas not settled <yet>.")
                : results;
    }

    private List<Block> usual() {
        return List.of(
                block(
                        "shelf",
                        "block",
                        Map.of("fill_rate", 0.75, "cost.holding", 4321 + replication + 10 * (seed - 1))),
                block("till", "station", Map.of("count", 7, "utilisation", 0.5, "wait.max", 9.0, "takings", 12.5)),
                block("bin", "store", Map.of("count", 3, "level.mean", 2.5, "utilisation", 0.25)),
                block(
                        "lead time",
                        "tally",
                        Map.of("count", 4, "mean", 1.5 * replication, "sd", 0.5, "min", 1.0, "max", 8.0)),
                new Block(
                        "stock",
                        "level",
                        new TreeMap<>(Map.of("mean", 20.0, "min", 10.0, "max", 30.0, "last", 30.0)),
                        Map.of("level", new Series(50, List.of(10.0, 10.0 * replication)))),
                block("gone", "sink", Map.of("count", 600, "revenue", 99)),
                block("elsewhere", "sink", Map.of("note", 1)));
    }

    private List<Block> awkward() {
        return List.of(new Block(
                "bank",
                "block",
                new TreeMap<>(Map.of(
                        MARKUP,
                        1,
                        "\u5728\u5eab",
                        2,
                        "huge",
                        4e307 * replication,
                        "tiny",
                        1e-300 * replication,
                        "loss",
                        -12.5,
                        "unknown",
                        Double.NaN,
                        "utilisation",
                        85)),
                Map.of(
                        "balance", new Series(25, List.of(-5.0, -7.0, Double.NaN, -2.0)),
                        "huge", new Series(50, List.of(1e100, 3e100)),
                        "tiny",
                                new Series(
                                        0.01,
                                        IntStream.range(0, 10_000)
                                                .mapToObj(i -> i * 1e-12)
                                                .toList()))));
    }

    /** Only odd replications have {@code rare}. A name that is a figure in the first replication is a group in the others. */
    private List<Block> patchy() {
        List<Block> blocks = new ArrayList<>(
                List.of(block("shelf", "block", Map.of(replication == 1 ? "cost" : "cost.holding", 5))));
        if (replication % 2 == 1) {
            List<Double> levels = replication == 1 ? List.of(2.0, 4.0) : List.of(4.0, 8.0, 10.0, 10.0);
            blocks.add(new Block(
                    "rare",
                    "block",
                    Map.of("size", 10.0 * replication),
                    Map.of("level", new Series(100.0 / levels.size(), levels))));
        }
        return blocks;
    }

    /** Only the last figure depends on the seed. */
    private List<Block> many() {
        return IntStream.range(0, 500)
                .mapToObj(i -> new Block(
                        "sku" + i,
                        "block",
                        Map.of("sold", i == 499 ? 1000 * seed + replication : i),
                        Map.of("stock", new Series(50, List.of(1.0, 2.0)))))
                .toList();
    }

    private static Block block(String name, String type, Map<String, Number> figures) {
        return new Block(name, type, new TreeMap<>(figures));
    }

    @Override
    public void open(Trace trace) {}

    @Override
    public LogicalTime nextEventTime() {
        return LogicalTime.NEVER;
    }

    @Override
    public void input(Arrival arrival) {}

    @Override
    public void advance(LogicalTime horizon) {}

    @Override
    public List<Departure> output() {
        return List.of();
    }

    @Override
    public void close() {}
}
