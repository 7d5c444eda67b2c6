package io.tandemsim.csp;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * What a package reports at the end of a run.
 *
 * @param until the tick up to which its statistics run
 * @param events how many events it acted on
 * @param notes what the user should know before trusting the figures: for each topic, such as {@code warmup}, a plain
 *     sentence or two. They are shown in the order given.
 * @param shared the use of each shared thing that the federate uses, by all its users together. Tandem adds these to a
 *     package's results. Each has a {@code utilisation}: of a {@code resource}, the share of its units in use; of a
 *     {@code bounded buffer}, the share of its places that are kept for entities on their way, which only its owner knows;
 *     of a {@code conveyor}, the share of its greatest flow; and of a {@code signal}, the share of time that it is raised.
 */
public record Results(
        long until,
        long events,
        List<Block> blocks,
        List<Jam> jams,
        Map<String, String> notes,
        List<Block> shared,
        FlowMap flowMap) {
    /** Keeps its own copy of the notes. */
    public Results {
        notes = Collections.unmodifiableMap(new LinkedHashMap<>(notes));
    }

    /** The results of a package that does not tell where its entities went. */
    public Results(long until, long events, List<Block> blocks, List<Jam> jams, Map<String, String> notes) {
        this(until, events, blocks, jams, notes, List.of(), FlowMap.UNKNOWN);
    }

    /** Results with no notes. */
    public Results(long until, long events, List<Block> blocks, List<Jam> jams) {
        this(until, events, blocks, jams, Map.of());
    }

    /** The results of a model in which nothing is blocked. */
    public Results(long until, long events, List<Block> blocks) {
        this(until, events, blocks, List.of());
    }

    /** These results with one more note, which replaces any earlier note on that topic. */
    public Results withNote(String topic, String text) {
        Map<String, String> more = new LinkedHashMap<>(notes);
        more.put(topic, text);
        return new Results(until, events, blocks, jams, more, shared, flowMap);
    }

    /**
     * A block whose servers are all blocked at the end. Between them, jams may make a {@link Gridlock}.
     *
     * @param where its name, as {@code federate.block}
     * @param since the tick at which the last server was blocked
     * @param servers for each, the blocks at which it needs a place, named likewise
     */
    public record Jam(String where, long since, List<List<String>> servers) {}

    /** Values for equal spans of time, the first from 0 to {@code step} units. */
    public record Series(double step, List<Double> values) {
        /** The mean length of a queue in each span of the run. */
        public static final String QUEUE = "queue";

        /** Exits for each unit of time, in each span of the run. */
        public static final String THROUGHPUT = "throughput";

        /** How many entities spent that long in the system. Its step is the resolution times a power of two. */
        public static final String TIME_IN_SYSTEM = "time_in_system";
    }

    /**
     * One block's figures.
     *
     * @param figures by name, where a dot makes a group, as in {@code wait.mean}; NaN is a figure with no observations
     * @param series what there is to chart, by the names in {@link Series} or by names of your own
     */
    public record Block(String name, String type, Map<String, Number> figures, Map<String, Series> series) {
        private static final Pattern FIGURE =
                Pattern.compile("(?!type(\\.|$))[^.\\p{Cc}]{1,400}(\\.[^.\\p{Cc}]{1,400}){0,4}");

        /** A block with nothing to chart. */
        public Block(String name, String type, Map<String, Number> figures) {
            this(name, type, figures, Map.of());
        }

        /** Throws {@link IllegalArgumentException} for figures that could not stand together in a summary, and for a series with no step. */
        public Block {
            Map<String, Number> checked = new LinkedHashMap<>();
            NavigableSet<String> names = new TreeSet<>(figures.keySet());
            for (Map.Entry<String, Number> figure : figures.entrySet()) {
                String key = figure.getKey();
                String after = names.ceiling(key + ".");
                boolean alsoGroup = after != null && after.startsWith(key + ".");
                if (alsoGroup || !FIGURE.matcher(key).matches()) {
                    throw new IllegalArgumentException("block " + name + " cannot have a figure named '" + key + "'");
                }
                Number value = figure.getValue();
                checked.put(
                        key,
                        value instanceof Long || value instanceof Integer
                                ? (Number) value.longValue()
                                : (Number) value.doubleValue());
            }
            figures = Collections.unmodifiableMap(checked);
            series.forEach((key, each) -> {
                if (!each.values().isEmpty() && !(each.step() > 0 && Double.isFinite(each.step()))) {
                    throw new IllegalArgumentException("the series '" + key + "' of block " + name
                            + " needs a step above 0, but has " + each.step());
                }
            });
        }
    }
}
