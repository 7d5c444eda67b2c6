package io.tandemsim.ets;

import java.util.Locale;

/**
 * A federate: one of the simulations that make up a federation, as the scenario declares it.
 *
 * @param index its position in the scenario file, from 0
 * @param settings the value under the kind's key, such as {@code process}; only the adapter for that kind reads it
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
