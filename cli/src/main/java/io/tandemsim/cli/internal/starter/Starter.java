package io.tandemsim.cli.internal.starter;

import io.tandemsim.cli.internal.files.FileNames;
import io.tandemsim.cli.internal.files.Pythons;
import io.tandemsim.cli.internal.text.Resources;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** A small federation to start from, for a simulation package. */
public enum Starter {
    EMULATOR {
        @Override
        public Map<String, String> files(String scenario, Consumer<String> warnings) throws IOException {
            return Map.of(scenario, Resources.text("starter.yaml"));
        }
    },
    SIMPY {
        @Override
        public Map<String, String> files(String scenario, Consumer<String> warnings)
                throws IOException, InterruptedException {
            String python = Pythons.withSimPy().orElseGet(() -> {
                warnings.accept(
                        "no Python on the PATH has SimPy. Install it, for example with 'pip install simpy', before you run this");
                return Pythons.USUAL_NAME;
            });
            String prefix = FileNames.safe(scenario.replaceFirst("[.][^.]*$", "")) + "_";
            Map<String, String> files = new LinkedHashMap<>();
            files.put(
                    scenario,
                    Resources.text("simpy/scenario.yaml")
                            .replace("[python3, ", "['" + python.replace("'", "''") + "', " + prefix)
                            .replace("['" + Pythons.USUAL_NAME + "'", "[" + Pythons.USUAL_NAME));
            for (String script : List.of("workshop.py", "dispatch.py")) {
                files.put(prefix + script, Resources.text("simpy/" + script));
            }
            return files;
        }
    },
    JAAMSIM {
        @Override
        public Map<String, String> files(String scenario, Consumer<String> warnings) throws IOException {
            return JaamSimStarter.files(scenario, warnings);
        }
    };

    /** Returns the text of each file by its name, given the name of the scenario's file. */
    public abstract Map<String, String> files(String scenario, Consumer<String> warnings)
            throws IOException, InterruptedException;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
