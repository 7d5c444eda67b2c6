package io.tandemsim.cli.internal.fom;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.files.FileNames;
import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.cli.internal.options.ModelOptions;
import io.tandemsim.cli.internal.options.ScenarioOptions;
import io.tandemsim.csp.Adapters;
import io.tandemsim.csp.Commons;
import io.tandemsim.csp.Interests;
import io.tandemsim.ets.EtsModels;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tandem fom write}. */
@Command(
        name = "write",
        sortOptions = false,
        description = "Write a scenario's federation object model (FOM), a simulation object model (SOM) for each"
                + " federate, and a web page of their tables.",
        footer = {"%nExample:", "  tandem fom write shop.yaml --out models"})
final class FomWriteCommand extends Subcommand {
    private static final String SOM = ".som.xml";

    @Option(names = "--out", paramLabel = "DIR", description = "Where the files go. Default: results/NAME/fom.")
    @Nullable
    Path folder;

    @Option(
            names = "--fed",
            description = "Also write FOM.fed, the format of version 1.3 of the High Level Architecture (HLA).")
    boolean fed;

    @Option(names = "--monitor", description = "Allow for a federate that watches every transfer, and write its SOM.")
    boolean monitor;

    @Mixin
    ScenarioOptions input = new ScenarioOptions();

    @Override
    public Integer call() throws IOException {
        Scenario scenario = input.read(this::warn);
        EtsModels models = new EtsModels(scenario, monitor, commons(scenario)::sharedBy);
        Map<String, String> files = new LinkedHashMap<>();
        files.put("FOM.xml", models.fom());
        files.put("FOM.html", models.page());
        if (fed) {
            files.put("FOM.fed", models.fed());
        }
        Set<String> taken = new HashSet<>();
        for (Federate federate : scenario.federates().values()) {
            files.put(FileNames.distinct(federate.name(), taken) + SOM, models.som(federate));
        }
        if (monitor) {
            files.put(FileNames.distinct("monitor", taken) + SOM, models.monitorSom());
        }
        try (ResultFolder results =
                ResultFolder.open(folder == null ? ResultFolder.defaultFor(scenario.name(), "fom") : folder)) {
            for (Map.Entry<String, String> file : files.entrySet()) {
                results.write(
                        file.getKey(), path -> Files.write(path, file.getValue().getBytes(UTF_8)));
            }
            results.commit().forEach(out()::println);
        }
        return ExitStatus.DONE;
    }

    /**
     * Works out what the federates share. A federate whose model is not available is assumed to use every shared thing
     * in the scenario.
     */
    private static Commons commons(Scenario scenario) {
        Map<Federate, Interests> interests = new HashMap<>();
        for (Federate federate : scenario.federates().values()) {
            boolean atHand = switch (federate.kind()) {
                case MODEL ->
                    !federate.settings().isScalar()
                            || Files.exists(federate.settings().path());
                case PROCESS, JAVA, SIMUL8 -> true;
                case EXTERNAL -> false;
            };
            interests.put(
                    federate,
                    atHand
                            ? interests(scenario, federate)
                            : new Interests(scenario.shared().keySet(), Map.of(), false));
        }
        return new Commons(scenario, interests);
    }

    private static Interests interests(Scenario scenario, Federate federate) {
        return federate.kind() == Federate.Kind.MODEL
                ? new ModelOptions().packageOf(scenario, federate).interests()
                : Adapters.interests(scenario, federate);
    }
}
