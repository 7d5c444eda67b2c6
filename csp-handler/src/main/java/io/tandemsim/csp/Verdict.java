package io.tandemsim.csp;

import java.util.function.Supplier;

/**
 * The result of one test of a package.
 *
 * @param detail what went wrong, or else what was seen; it may be empty
 */
public record Verdict(String trial, Kind kind, String detail) {
    /** How a trial can turn out. */
    public enum Kind {
        PASSED,
        FAILED,
        NOT_TRIED
    }

    public static Verdict passed(String trial, String detail) {
        return new Verdict(trial, Kind.PASSED, detail);
    }

    /** Runs a trial, which returns what it saw, or fails by throwing {@link FederationException}. */
    public static Verdict of(String trial, Supplier<String> steps) {
        try {
            return passed(trial, steps.get());
        } catch (FederationException e) {
            return new Verdict(trial, Kind.FAILED, String.valueOf(e.getMessage()));
        }
    }
}
