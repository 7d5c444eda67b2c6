package io.tandemsim.rti.internal.mesh;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Compares the settings that two nodes have for their run. */
public final class SettingsDiff {
    private SettingsDiff() {}

    /** Describes the first setting on which the two nodes differ, if there is one. */
    public static Optional<String> difference(
            Map<String, String> ours, String we, Map<String, String> theirs, String they) {
        return Stream.concat(ours.keySet().stream(), theirs.keySet().stream())
                .filter(key -> !Objects.equals(ours.get(key), theirs.get(key)))
                .findFirst()
                .map(key -> "the nodes disagree on " + key + ": " + we + " has " + ours.getOrDefault(key, "none")
                        + ", but " + they + " has " + theirs.getOrDefault(key, "none"));
    }
}
