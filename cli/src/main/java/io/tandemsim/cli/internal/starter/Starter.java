package io.tandemsim.cli.internal.starter;

import io.tandemsim.cli.internal.text.Resources;
import io.tandemsim.csp.internal.adapter.source.Language;
import java.io.IOException;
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
            return TwoModels.inPython("SimPy", scenario, warnings);
        }
    },
    SALABIM {
        @Override
        public Map<String, String> files(String scenario, Consumer<String> warnings)
                throws IOException, InterruptedException {
            return TwoModels.inPython("salabim", scenario, warnings);
        }
    },
    CIW {
        @Override
        public Map<String, String> files(String scenario, Consumer<String> warnings)
                throws IOException, InterruptedException {
            return TwoModels.inPython("Ciw", scenario, warnings);
        }
    },
    JAVA {
        @Override
        public Map<String, String> files(String scenario, Consumer<String> warnings) throws IOException {
            return TwoModels.compiled(Language.JAVA, scenario, warnings);
        }
    },
    CSHARP {
        @Override
        public Map<String, String> files(String scenario, Consumer<String> warnings) throws IOException {
            return TwoModels.compiled(Language.CSHARP, scenario, warnings);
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
