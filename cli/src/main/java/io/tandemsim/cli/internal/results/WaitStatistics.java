package io.tandemsim.cli.internal.results;

import io.tandemsim.csp.Onlooker;
import io.tandemsim.ets.Link;
import io.tandemsim.rti.Standing;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/**
 * Estimates which federates waited for which, by sampling their states during a run. Each sample stands for the time
 * since the previous one. Any thread may use this class.
 */
public final class WaitStatistics {
    /** A sender and a receiver, by name. */
    record Pair(String from, String to) {}

    private final Map<String, Double> waiting = new HashMap<>();
    private final Map<String, Double> holdingBack = new HashMap<>();
    private final Map<Pair, Double> overLinks = new HashMap<>();
    private double seconds;
    private int samples;

    /** Returns an observer that samples one run, and passes every call on to {@code progress}. */
    public Onlooker watch(Onlooker progress) {
        return new Onlooker() {
            private OptionalLong lastSample = OptionalLong.empty();

            @Override
            public void reached(long tick) {
                progress.reached(tick);
            }

            @Override
            public void standings(List<Standing> standings) {
                long now = System.nanoTime();
                lastSample.ifPresent(then -> add(standings, (now - then) / 1e9));
                lastSample = OptionalLong.of(now);
                progress.standings(standings);
            }
        };
    }

    public synchronized void add(List<Standing> standings, double span) {
        samples++;
        seconds += span;
        Map<String, String> awaited = new HashMap<>();
        for (Standing standing : standings) {
            if (standing.state() != Standing.State.WORKING && !standing.other().isEmpty()) {
                awaited.put(standing.federate(), standing.other());
                waiting.merge(standing.federate(), span, Double::sum);
                if (standing.state() == Standing.State.WAITING) {
                    overLinks.merge(new Pair(standing.other(), standing.federate()), span, Double::sum);
                }
            }
        }
        // Charge the time to the end of each chain of waits: the federates that others wait for, and that are not
        // waiting themselves.
        awaited.values().stream()
                .distinct()
                .filter(name -> !awaited.containsKey(name))
                .forEach(name -> holdingBack.merge(name, span, Double::sum));
    }

    synchronized int samples() {
        return samples;
    }

    /** The share of the run in which a federate waited for another. */
    synchronized double waiting(String federate) {
        return waiting.getOrDefault(federate, 0.0) / seconds;
    }

    /** The share of the run in which other federates waited for this federate while it worked. */
    synchronized double holdingBack(String federate) {
        return holdingBack.getOrDefault(federate, 0.0) / seconds;
    }

    /** The share of the run in which a link's receiver waited for its sender. */
    synchronized double over(Link link) {
        return overLinks.getOrDefault(new Pair(link.from().name(), link.to().name()), 0.0) / seconds;
    }
}
