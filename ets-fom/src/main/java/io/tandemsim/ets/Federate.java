package io.tandemsim.ets;

import java.util.Locale;

/**
 * A federate: one of the simulations that make up a federation, as the scenario declares it.
 *
 * @param index its position in the scenario file, from 0
 * @param settings the value under the kind's key, such as {@code process}; only the adapter for that kind reads it
 * @param keyword that key. It is the kind's own {@link Kind#keyword}, except that a {@code jaamsim} federate is of the kind {@code JAVA}
 */
public record Federate(String name, int index, Kind kind, Node settings, String keyword) {
    /** A federate that is declared with its kind's own key. */
    public Federate(String name, int index, Kind kind, Node settings) {
        this(name, index, kind, settings, kind.keyword());
    }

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
