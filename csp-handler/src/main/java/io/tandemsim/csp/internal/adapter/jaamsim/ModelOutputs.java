package io.tandemsim.csp.internal.adapter.jaamsim;

import static io.tandemsim.csp.internal.adapter.jaamsim.Reflection.call;
import static io.tandemsim.csp.internal.adapter.jaamsim.Reflection.find;

import io.tandemsim.csp.Results;
import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Turns the numbers in JaamSim's own report into figures, under JaamSim's names. Where one has a counterpart among Tandem's usual
 * figures, the block has it under that name too, so that it stands in the same tables as the emulator's blocks.
 */
final class ModelOutputs {
    /** The blocks that work on one job at a time. */
    private static final Set<String> STATIONS =
            Set.of("Server", "Assemble", "Combine", "Pack", "Unpack", "AddTo", "RemoveFrom");

    private static final int LONGEST_NAME = 400;

    private final LoadedModel loaded;
    private final JaamSimSettings settings;
    private final ModelValues values;
    private final QueueCharts charts;

    ModelOutputs(LoadedModel loaded, JaamSimSettings settings, ModelValues values, QueueCharts charts) {
        this.loaded = loaded;
        this.settings = settings;
        this.values = values;
        this.charts = charts;
    }

    /** The figures when the model's clock shows these seconds. */
    List<Results.Block> read(double seconds) {
        Map<String, Map<String, Number>> outputs = new LinkedHashMap<>();
        loaded.objects().forEach((name, object) -> outputs.put(name, reportable(object, seconds)));
        Map<String, List<String>> stationsOfQueue = new HashMap<>();
        loaded.objects().forEach((name, object) -> {
            if (utilisation(object, outputs.getOrDefault(name, Map.of())).isPresent()) {
                stationsOfQueue
                        .computeIfAbsent(waitQueue(object), queue -> new ArrayList<>())
                        .add(name);
            }
        });
        List<Results.Block> blocks = new ArrayList<>();
        blocks.add(new Results.Block("Simulation", "Simulation", runOutputs(seconds)));
        loaded.objects().forEach((name, object) -> {
            // A queue that only one station takes from is shown with that station.
            String queue =
                    stationsOfQueue.getOrDefault(waitQueue(object), List.of()).equals(List.of(name))
                            ? waitQueue(object)
                            : stationsOfQueue.getOrDefault(name, List.of()).size() == 1 ? "" : name;
            blocks.add(block(name, object, queue, outputs));
        });
        blocks.removeIf(block -> block.figures().isEmpty());
        return blocks;
    }

    /** Writes the {@code .rep} file, if the model asks for it. */
    void printReport(double seconds) {
        if ((boolean) call(loaded.simulation(), "getPrintReport")) {
            Object writer = loaded.newWriter(new File((String) call(loaded.model, "getReportFileName", ".rep")));
            try {
                Reflection.run(loaded.classes.type("input.InputAgent"), "printReport", loaded.model, seconds, writer);
            } finally {
                Reflection.run(writer, "close");
            }
        }
    }

    private Results.Block block(String name, Object object, String queue, Map<String, Map<String, Number>> outputs) {
        Map<String, Number> own = outputs.getOrDefault(name, Map.of());
        Map<String, Number> usual = new LinkedHashMap<>();
        String type = object.getClass().getSimpleName();
        Optional<Double> utilisation = utilisation(object, own);
        if (utilisation.isPresent() || type.equals("EntityGenerator")) {
            copy(own, own.containsKey("NumberProcessed") ? "NumberProcessed" : "UnitsReleased", usual, "count");
            utilisation.ifPresent(share -> usual.put("utilisation", share));
        }
        if (loaded.is(object, "ProcessFlow.EntitySink")) {
            List<JaamSimSettings.Exit> exits = settings.exits().stream()
                    .filter(exit -> exit.blockName().equals(name))
                    .toList();
            // Tandem itself counts the entities at an exit that has no link. Those that go over a link have not left
            // the system.
            if (exits.stream().allMatch(exit -> exit.link().isPresent())) {
                copy(own, "NumberAdded", usual, "count");
            }
            type = exits.isEmpty()
                            || exits.stream().anyMatch(exit -> exit.link().isEmpty())
                    ? "sink"
                    : type;
        }
        Optional<Results.Series> chart =
                Optional.ofNullable(loaded.objects().get(queue)).flatMap(charts::of);
        if (chart.isPresent()) {
            copy(outputs.getOrDefault(queue, Map.of()), "QueueLengthAverage", usual, "queue.mean");
            copy(outputs.getOrDefault(queue, Map.of()), "AverageQueueTime", usual, "wait.mean");
        }
        // The modeller's own attribute keeps its name, even if Tandem has a use for it.
        usual.keySet().removeIf(figure -> own.containsKey(figure.split("\\.", -1)[0]));
        usual.putAll(own);
        return new Results.Block(
                name,
                type,
                usual,
                chart.map(series -> Map.of(Results.Series.QUEUE, series)).orElse(Map.of()));
    }

    private static String waitQueue(Object object) {
        return ModelText.normalised(LoadedModel.inputText(object, "WaitQueue"));
    }

    /** For a block with several units, the share of them in use. That is known only if its capacity is a constant. */
    private static Optional<Double> utilisation(Object object, Map<String, Number> outputs) {
        if (STATIONS.contains(object.getClass().getSimpleName())) {
            return Optional.ofNullable(outputs.get("Utilisation")).map(Number::doubleValue);
        }
        Number inUse = outputs.get("UnitsInUseAverage");
        if (inUse == null || find(object, "getInput", "Capacity").isEmpty()) {
            return Optional.empty();
        }
        String capacity = LoadedModel.inputText(object, "Capacity");
        return capacity.matches("|[1-9]\\d*(\\.0*)?")
                ? Optional.of(inUse.doubleValue() / (capacity.isEmpty() ? 1 : Double.parseDouble(capacity)))
                : Optional.empty();
    }

    private static void copy(Map<String, Number> from, String output, Map<String, Number> to, String figure) {
        Optional.ofNullable(from.get(output)).ifPresent(value -> to.put(figure, value));
    }

    private Map<String, Number> reportable(Object object, double seconds) {
        Map<String, Number> figures = new LinkedHashMap<>();
        for (Object output : (List<?>) call(object, "getAllOutputs")) {
            if ((boolean) call(output, "isReportable")) {
                String name = figureName((String) call(output, "getName"));
                try {
                    add(output, name.equals("type") ? "type_" : name, seconds, figures);
                } catch (RuntimeException cannotBeEvaluated) {
                    // JaamSim's own report goes on too, as when an expression refers to an entity that is not there.
                    figures.put(name, Double.NaN);
                }
            }
        }
        return figures;
    }

    private void add(Object output, String name, double seconds, Map<String, Number> figures) {
        Class<?> returned = (Class<?>) call(output, "getReturnType");
        if (Map.class.isAssignableFrom(returned)) {
            double divisor = values.siUnitsInOne(call(output, "getUnitType"));
            ((Map<?, ?>) call(output, "getValue", seconds, returned)).forEach((key, value) -> {
                // "None" is the state of a block that has no states.
                if (value instanceof Number number && !key.equals("None")) {
                    figures.put(name + "." + figureName(key.toString()), number.doubleValue() / divisor);
                }
            });
        } else if (!returned.isArray() && values.read(output, seconds) instanceof ModelValues.Quantity quantity) {
            figures.put(
                    name,
                    (boolean) call(output, "isIntegerValue")
                            ? (Number) (long) quantity.value()
                            : (Number) (quantity.value() / values.siUnitsInOne(quantity.unitType())));
        }
    }

    /** The values of the {@code RunOutputList}, each under its expression. */
    private Map<String, Number> runOutputs(double seconds) {
        List<?> headers = (List<?>) call(loaded.simulation(), "getRunOutputHeaders");
        List<?> numbers = (List<?>) call(loaded.simulation(), "getRunOutputValues", seconds);
        Map<String, Number> figures = new LinkedHashMap<>();
        for (int i = 0; i < headers.size(); i++) {
            String name = figureName(headers.get(i).toString());
            figures.put(name.equals("type") ? "type_" : name, (Number) numbers.get(i));
        }
        return figures;
    }

    /** A dot would make a group of figures. */
    private static String figureName(String name) {
        String plain = name.replaceAll("(?<=\\d)\\.(?=\\d)", ",")
                .replaceAll("[.\\p{Cc}]", " ")
                .strip();
        return plain.isEmpty() ? "_" : plain.substring(0, Math.min(plain.length(), LONGEST_NAME));
    }
}
