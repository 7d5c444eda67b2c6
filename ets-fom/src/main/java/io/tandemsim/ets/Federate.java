package io.tandemsim.ets;

import java.util.Locale;

/**
 * One member of the federation.
 *
 * @param index its position in the scenario file, from 0
 * @param settings what the file says under its kind; only the package of that kind reads it
 */
public record Federate(String name, int index, Kind kind, Node settings) {
    /** What runs a federate's model. */
    public enum Kind {
        MODEL,
        PROCESS,
        SIMUL8,
        JAVA,
        EXTERNAL;

        /** The kind's key in a scenario file. */
        public String keyword() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
