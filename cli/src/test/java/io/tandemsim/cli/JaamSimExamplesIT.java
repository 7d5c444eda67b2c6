package io.tandemsim.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tandemsim.csp.Adapters;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.LogicalTime;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * The example models inside JaamSim's jar give the same report under Tandem, in slices, as in one go without it. The system properties
 * {@code jaamsim.examples} and {@code jaamsim.seconds} say how many to try, and for how much of the model's time. To try other
 * models in their place, name their folder in {@code jaamsim.models}.
 */
class JaamSimExamplesIT {
    private static final int EXAMPLES = Integer.getInteger("jaamsim.examples", 25);
    private static final int SECONDS = Integer.getInteger("jaamsim.seconds", 600);
    private static final String OTHER_MODELS = System.getProperty("jaamsim.models");
    private static final int WARMUP = SECONDS / 10;
    private static final int SLICES = 500;

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> eachExampleGivesTheSameReportInSlices() throws IOException {
        Path jar = JaamSim.require().file();
        List<Path> models = unpackExamples(jar);
        // JaamSim's threads never end, so its loader cannot be closed.
        ClassLoader plain = new URLClassLoader(new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader());

        assertThat(models).hasSizeGreaterThanOrEqualTo(OTHER_MODELS == null ? 20 : 1);
        return models.stream()
                .limit(EXAMPLES)
                .map(model -> DynamicTest.dynamicTest(model.getFileName().toString(), () -> compare(plain, model)));
    }

    private static void compare(ClassLoader plain, Path model) throws Exception {
        Path alone = model.resolveSibling("alone.rep");
        runAlone(plain, model, alone);

        Results results = runInSlices(model);

        List<String> expected = JaamSim.report(alone);
        assertThat(JaamSim.report(
                        model.resolveSibling(model.getFileName().toString().replace(".cfg", "-M.rep"))))
                .isEqualTo(expected);
        Map<String, Number> figures = new HashMap<>();
        results.blocks()
                .forEach(block ->
                        block.figures().forEach((name, value) -> figures.put(block.name() + "\t" + name, value)));
        for (String row : expected) {
            String[] cells = row.split("\t", -1);
            if (cells[1].matches("\\w+") && cells[2].matches("-?\\d[\\d.E-]*") && row.endsWith("\t-")) {
                assertThat(figures.getOrDefault(cells[0] + "\t" + cells[1], Double.NaN)
                                .doubleValue())
                        .as(row)
                        .isCloseTo(Double.parseDouble(cells[2]), withinPercentage(1e-9));
            }
        }
    }

    /** Half of the slices end at an event, and the rest at random. */
    private static Results runInSlices(Path model) {
        Scenario scenario = Scenario.of(Node.parse(
                "example", """
                time: {unit: second, end: %d, warmup: %d}
                federates:
                  M: {jaamsim: {model: '%s', inputs: {Simulation: {PrintReport: TRUE}}}}
                """.formatted(SECONDS, WARMUP, model.toString().replace("'", "''"))));
        long end = scenario.time().end();
        Random random = new Random(1);
        Csp csp = Adapters.packageOf(scenario, scenario.federates().get("M"));
        try {
            csp.open(Trace.NONE);
            while (csp.nextEventTime().ticks() <= end) {
                long beyond = random.nextBoolean() ? 0 : random.nextLong(4 * end / SLICES);
                csp.advance(LogicalTime.endOf(Math.min(end, csp.nextEventTime().ticks() + beyond)));
            }
            return csp.results(end);
        } finally {
            csp.close();
        }
    }

    /** Uses only JaamSim's public methods, as its own command does. */
    private static void runAlone(ClassLoader loader, Path file, Path report) throws Exception {
        Object model = loader.loadClass("com.jaamsim.basicsim.JaamSimModel")
                .getConstructor()
                .newInstance();
        call(model, "autoLoad");
        call(model, "setBatchRun", true);
        call(model, "configure", file.toFile());
        call(model, "setInput", "Simulation", "InitializationDuration", WARMUP + " s");
        call(model, "setInput", "Simulation", "RunDuration", (SECONDS - WARMUP) + " s");
        if (!(boolean) call(call(model, "getSimulation"), "getExitAtPauseCondition")) {
            call(model, "setInput", "Simulation", "PauseCondition", "");
        }
        CompletableFuture<Void> ended = new CompletableFuture<>();
        Object listener = Proxy.newProxyInstance(
                loader,
                new Class<?>[] {loader.loadClass("com.jaamsim.basicsim.RunListener")},
                (proxy, method, given) -> {
                    if (method.getName().equals("runEnded")) {
                        writeReport(loader, model, report.toFile());
                        ended.complete(null);
                    } else {
                        ended.completeExceptionally((Throwable) given[given.length - 1]);
                    }
                    return null;
                });
        if (Stream.of(model.getClass().getMethods())
                .anyMatch(method -> method.getName().equals("setRunListener"))) {
            call(model, "setRunListener", listener);
            call(model, "start");
        } else {
            call(model, "start", listener);
        }
        ended.get(240, TimeUnit.SECONDS);
        call(model, "close");
    }

    private static void writeReport(ClassLoader loader, Object model, File report) throws ReflectiveOperationException {
        Class<?> type = loader.loadClass("com.jaamsim.basicsim.FileEntity");
        Object writer;
        try {
            writer = type.getConstructor(model.getClass(), File.class).newInstance(model, report);
        } catch (NoSuchMethodException olderRelease) {
            writer = type.getConstructor(File.class).newInstance(report);
        }
        loader.loadClass("com.jaamsim.input.InputAgent")
                .getMethod("printReport", model.getClass(), double.class, type)
                .invoke(null, model, call(model, "getSimTime"), writer);
        call(writer, "close");
    }

    private static Object call(Object target, String name, Object... arguments) throws ReflectiveOperationException {
        for (Method method : target.getClass().getMethods()) {
            if (method.getName().equals(name) && method.getParameterCount() == arguments.length) {
                return method.invoke(target, arguments);
            }
        }
        throw new NoSuchMethodException(name);
    }

    /** The models in the order of their names, which puts the small ones at the top level first. */
    private List<Path> unpackExamples(Path jar) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(jar)) {
            copy(OTHER_MODELS == null ? zip.getPath("resources/examples") : Path.of(OTHER_MODELS));
        }
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(".cfg"))
                    .sorted(Comparator.comparing(Path::getNameCount).thenComparing(Path::toString))
                    .toList();
        }
    }

    private void copy(Path from) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = folder.resolve(from.relativize(file).toString());
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }
    }
}
