package io.tandemsim.csp.internal.study;

import java.util.Base64;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What the RTI adds to its reply once every federate has made its {@link StudyOffer}.
 *
 * @param atOnce how many replications run side by side
 * @param skipped those that every federate has already, as places in the study counted from 0
 */
public record StudyPlan(int atOnce, BitSet skipped) {
    private static final String AT_ONCE = "at once";
    private static final String SKIPPED = "skipped";

    static StudyPlan of(Collection<StudyOffer> offers) {
        BitSet common = new BitSet();
        offers.forEach(offer -> common.or(offer.finished()));
        offers.forEach(offer -> common.and(offer.finished()));
        return new StudyPlan(offers.stream().mapToInt(StudyOffer::copies).min().orElseThrow(), common);
    }

    Map<String, String> addedTo(Map<String, String> reply) {
        Map<String, String> entries = new LinkedHashMap<>(reply);
        entries.put(AT_ONCE, Integer.toString(atOnce));
        entries.put(SKIPPED, Base64.getEncoder().encodeToString(skipped.toByteArray()));
        return entries;
    }

    /** Reads the plan, and keeps it within what this federate has offered. */
    static StudyPlan read(Map<String, String> reply, StudyOffer offer) {
        BitSet skipped = BitSet.valueOf(Base64.getDecoder().decode(reply.getOrDefault(SKIPPED, "")));
        skipped.and(offer.finished());
        int atOnce = Integer.parseInt(reply.getOrDefault(AT_ONCE, "1"));
        return new StudyPlan(Math.max(1, Math.min(atOnce, offer.copies())), skipped);
    }
}
