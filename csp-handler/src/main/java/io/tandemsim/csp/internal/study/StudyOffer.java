package io.tandemsim.csp.internal.study;

import io.tandemsim.rti.RefusedException;
import java.util.Base64;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * What a federate adds to its join request when it comes for a study.
 *
 * @param replications how many the study has
 * @param copies how many of them the federate can run at once
 * @param finished those whose results the federate has from an earlier launch, as places in the study counted from 0
 */
public record StudyOffer(int replications, int copies, BitSet finished) {
    /** Every RTI compares the keys that have this prefix with its own. So one that runs no study refuses the offer, even in release 1.0.0. */
    private static final String REPLICATIONS = "view --replications";

    private static final String COPIES = "copies";
    private static final String FINISHED = "finished";

    Map<String, String> addedTo(Map<String, String> request) {
        Map<String, String> entries = new LinkedHashMap<>(request);
        entries.put(REPLICATIONS, Integer.toString(replications));
        entries.put(COPIES, Integer.toString(copies));
        entries.put(FINISHED, Base64.getEncoder().encodeToString(finished.toByteArray()));
        return entries;
    }

    /** Reads the offer in a request, and removes it. A request with none is for one replication. */
    static StudyOffer takeFrom(Map<String, String> request) {
        try {
            return new StudyOffer(
                    Integer.parseInt(take(request, REPLICATIONS, "1")),
                    Math.max(1, Integer.parseInt(take(request, COPIES, "1"))),
                    BitSet.valueOf(Base64.getDecoder().decode(take(request, FINISHED, ""))));
        } catch (IllegalArgumentException e) {
            throw new RefusedException("its introduction lacks a valid number of replications or copies", e);
        }
    }

    static boolean isIn(Map<String, String> request) {
        return request.containsKey(REPLICATIONS);
    }

    private static String take(Map<String, String> request, String key, String otherwise) {
        return Objects.requireNonNullElse(request.remove(key), otherwise);
    }
}
