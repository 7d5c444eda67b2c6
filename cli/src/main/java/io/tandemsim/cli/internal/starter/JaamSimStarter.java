package io.tandemsim.cli.internal.starter;

import io.tandemsim.cli.internal.files.FileNames;
import io.tandemsim.cli.internal.text.Resources;
import io.tandemsim.csp.internal.adapter.jaamsim.JaamSimJar;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The files of a federation of two JaamSim models. */
final class JaamSimStarter {
    private JaamSimStarter() {}

    /** The models' names start with the scenario's, so that several starters can share a folder. */
    static Map<String, String> files(String scenario, Consumer<String> warnings) throws IOException {
        if (JaamSimJar.installed().isEmpty()) {
            warnings.accept("before you run this, download JaamSim's jar from jaamsim.com, and set " + JaamSimJar.HOME
                    + " to the jar or its folder");
        }
        String prefix = FileNames.safe(scenario.replaceFirst("[.][^.]*$", "")) + "_";
        Map<String, String> files = new LinkedHashMap<>();
        String text = Resources.text("jaamsim/scenario.yaml");
        files.put(scenario, text);
        for (String model : List.of("workshop.cfg", "lab.cfg")) {
            text = text.replace("model: " + model, "model: '" + (prefix + model).replace("'", "''") + "'");
            files.put(prefix + model, Resources.text("jaamsim/" + model));
        }
        files.put(scenario, text);
        return files;
    }
}
