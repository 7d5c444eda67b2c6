package io.tandemsim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.cli.internal.bottleneck.Bottleneck;
import io.tandemsim.csp.FlowMap;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;
import io.tandemsim.cspe.Emulator;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Puts the bottlenecks of {@link RandomPlant}s to the what-if. The search is an inference from one run, and where several
 * capacities share the blame it can name one that gains little. So one plant in a hundred may fail.
 */
class RandomBottlenecksTest {
    private static final int PLANTS = Integer.getInteger("plants", 100);

    @TempDir
    Path folder;

    private final List<String> failures = new ArrayList<>();
    private final Set<String> kinds = new HashSet<>();

    @Test
    void relievingTheBottleneckRaisesTheExitsAndWithNoneNothingDoes() throws IOException {
        for (int seed = 0; seed < PLANTS; seed++) {
            RandomPlant plant = new RandomPlant(seed);
            RunResults run = run(plant, List.of());
            judge(seed, plant, run.exits(), run.bottleneck());
        }

        assertThat(failures).hasSizeLessThanOrEqualTo(PLANTS / 100);
        assertThat(kinds).contains("none", "several", "servers", "resource", "places", "conveyor");
    }

    /** Every model reports only what a watched SimPy model would. SimPy has no conveyors, assemblies or signals to watch. With the routes hidden, about one plant in 25 fails, and twice that is allowed. */
    @Test
    void soItDoesInPackagesThatDoNotTellTheirRoutes() throws Exception {
        for (int seed = 0, tried = 0; tried < PLANTS / 2; seed++) {
            RandomPlant plant = new RandomPlant(seed);
            if (!plant.yaml().matches("(?s).*(type: conveyor|assemble|pause).*")) {
                tried++;
                List<String> named = asPackages(plant.yaml()).constraints().stream()
                        .map(each -> each.kind().name().toLowerCase(Locale.ROOT) + " " + each.name())
                        .toList();
                judge(seed, plant, run(plant, List.of()).exits(), named);
            }
        }

        assertThat(failures).hasSizeLessThanOrEqualTo(PLANTS / 25);
        assertThat(kinds).contains("none", "servers", "resource", "places");
    }

    private void judge(int seed, RandomPlant plant, double exits, List<String> named) throws IOException {
        kinds.add(
                named.isEmpty()
                        ? "none"
                        : named.size() > 1 ? "several" : named.get(0).split(" ", -1)[0]);
        Collection<String> reliefs = named.isEmpty()
                ? plant.reliefs.values()
                : named.stream().map(plant.reliefs::get).toList();
        double gain = run(plant, reliefs).exits() / exits - 1;
        if (named.isEmpty() ? gain > 0.04 : gain < 0.005) {
            failures.add("plant " + seed + " names " + named + ", and the gain is " + gain);
        }
    }

    private Bottleneck asPackages(String yaml) throws IOException, InterruptedException {
        Scenario real = read(yaml);
        Scenario hidden = read(yaml.replace("model:", "process:"));
        Outcome outcome =
                new Emulator(real, real.federates().values(), Duration.ZERO).runSequentially(federate -> Trace.NONE);
        Map<Federate, Results> results = new LinkedHashMap<>();
        outcome.results()
                .forEach((federate, own) -> results.put(
                        hidden.federates().get(federate.name()),
                        new Results(
                                own.until(),
                                own.events(),
                                own.blocks().stream()
                                        .map(RandomBottlenecksTest::asWatched)
                                        .toList(),
                                List.of(),
                                Map.of(),
                                own.shared(),
                                FlowMap.UNKNOWN)));
        Map<Link, Double> delivered = new HashMap<>();
        outcome.delivered()
                .forEach((link, count) -> delivered.put(hidden.links().get(link.index()), (double) count));
        return Bottleneck.of(hidden, results, delivered);
    }

    /** A SimPy process keeps its resource while it is blocked. */
    private static Results.Block asWatched(Results.Block block) {
        Map<String, Number> figures = new HashMap<>(block.figures());
        Number blocked = figures.remove("blocked");
        figures.computeIfPresent("utilisation", (name, busy) -> busy.doubleValue() + blocked.doubleValue());
        return new Results.Block(block.name(), block.type(), figures, block.series());
    }

    private Scenario read(String yaml) throws IOException {
        return Scenario.of(Node.read(Files.writeString(folder.resolve("s.yaml"), yaml), warning -> {}));
    }

    private RunResults run(RandomPlant plant, Collection<String> settings) throws IOException {
        return RunResults.of(
                folder,
                plant.yaml(),
                "--sync",
                "sequential",
                "--summary-only",
                settings.stream().map(setting -> List.of("--set", setting)).toList());
    }
}
