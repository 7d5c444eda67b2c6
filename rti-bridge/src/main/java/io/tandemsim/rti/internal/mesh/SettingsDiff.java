package io.tandemsim.rti.internal.mesh;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Compares what two nodes believe about their run. */
public final class SettingsDiff {
    private SettingsDiff() {}

    /** The first thing on which they differ, in words. */
    public static Optional<String> difference(
            Map<String, String> ours, String we, Map<String, String> theirs, String they) {
        return Stream.concat(ours.keySet().stream(), theirs.keySet().stream())
                .filter(key -> !Objects.equals(ours.get(key), theirs.get(key)))
                .findFirst()
                .map(key -> "the nodes disagree on " + key + ": " + we + " has " + ours.getOrDefault(key, "none")
                        + ", but " + they + " has " + theirs.getOrDefault(key, "none"));
    }
}
