package io.tandemsim.rti;

import java.util.Optional;

/**
 * How one service of an RTI behaved.
 *
 * @param fault how the service departed from the standard, if it did
 */
public record Diagnosis(String service, Need need, Optional<String> fault) {
    /** When Tandem relies on a service. */
    public enum Need {
        ALWAYS,
        FOR_EXTERNAL_FEDERATES,
        FOR_NER,
        NEVER
    }
}
