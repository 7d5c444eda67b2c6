package io.tandemsim.rti.internal.fedpro;

import static java.util.Objects.requireNonNull;

import io.tandemsim.rti.Standing;
import io.tandemsim.rti.internal.embedded.StandardServices;
import io.tandemsim.rti.internal.standard.Execution;
import io.tandemsim.rti.internal.standard.StandardRti;
import io.tandemsim.rti.internal.time.TimeAxis;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says who has joined, where each federate's time stands, and who waits for whom. It changes nothing. */
final class StatusReport {
    /** A wait is reported once nothing about it has changed for this long, and again whenever that time has doubled. */
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private static final Duration INTERVAL = Duration.ofSeconds(1);
    private static final int MOST_LISTED = 20;

    private final StandardRti rti;
    private final Sessions sessions;

    /** Each wait that was seen last time, and for how many intervals it had been seen. */
    private Map<String, Long> ages = Map.of();

    private long observedAt = System.nanoTime();

    StatusReport(StandardRti rti, Sessions sessions) {
        this.rti = rti;
        this.sessions = sessions;
    }

    /** A line for each federation, and under it one for each federate. */
    String listing() {
        if (rti.executions().isEmpty()) {
            return "There is no federation.";
        }
        List<String> lines = new ArrayList<>();
        for (Execution execution : rti.executions()) {
            View view = new View(execution);
            lines.add(execution.name + " (" + execution.axis.type().standardName() + ")"
                    + (view.federates.isEmpty() && !execution.isScenario() ? ": nobody has joined" : ""));
            for (String name : view.standings.keySet()) {
                if (execution.isListed(name)) {
                    lines.add("  " + view.position(name) + view.mode(name) + ": "
                            + view.waitOf(name).orElse("working"));
                }
            }
        }
        return String.join("\n", lines);
    }

    /** A report for each federation in which a wait has gone on unchanged. To be called at least once a second. */
    List<String> stalls(long now) {
        if (now - observedAt < INTERVAL.toNanos()) {
            return List.of();
        }
        observedAt = now;
        Map<String, Long> seen = new HashMap<>();
        List<String> reports = new ArrayList<>();
        for (Execution execution : rti.executions()) {
            // A scenario's host reports its stalls, in terms of the scenario's links.
            if (!execution.isScenario()) {
                stall(execution, seen).ifPresent(reports::add);
            }
        }
        ages = seen;
        return reports;
    }

    private Optional<String> stall(Execution execution, Map<String, Long> seen) {
        View view = new View(execution);
        List<String> stuck = new ArrayList<>();
        long oldest = 0;
        for (String name : view.standings.keySet()) {
            Optional<String> line = view.waitOf(name).map(wait -> view.position(name) + " " + wait);
            if (line.isPresent()) {
                String key = execution.name + "\n" + line.get();
                long age = ages.getOrDefault(key, -1L) + 1;
                seen.put(key, age);
                oldest = Math.max(oldest, age);
                stuck.add(line.get());
            }
        }
        long patience = PATIENCE.dividedBy(INTERVAL);
        if (oldest % patience != 0 || Long.bitCount(oldest / patience) != 1) {
            return Optional.empty();
        }
        return Optional.of("in " + execution.name + ", a wait has lasted "
                + INTERVAL.multipliedBy(oldest).toSeconds() + " s:\n  "
                + stuck.stream().limit(MOST_LISTED).collect(Collectors.joining("\n  "))
                + (stuck.size() > MOST_LISTED ? "\n  and " + (stuck.size() - MOST_LISTED) + " more" : ""));
    }

    /** One federation at one moment. */
    private final class View {
        final Map<String, Standing> standings = new LinkedHashMap<>();
        final Map<String, Session> federates = new HashMap<>();
        private final Map<String, StandardServices.Status> statuses = new HashMap<>();
        private final TimeAxis axis;

        View(Execution execution) {
            this.axis = execution.axis;
            execution.standings().forEach(standing -> standings.put(standing.federate(), standing));
            execution.members().forEach(member -> statuses.put(member.name, member.core.status()));
            for (Session session : sessions.all()) {
                session.caller
                        .joined()
                        .filter(federate -> federate.execution.equals(execution))
                        .ifPresent(federate -> federates.put(federate.name, session));
            }
        }

        String position(String name) {
            StandardServices.Status status = statuses.get(name);
            long time = status != null
                    ? status.time()
                    : axis.valueOf(requireNonNull(standings.get(name)).time());
            return name + " at time " + axis.type().format(time);
        }

        String mode(String name) {
            StandardServices.Status status = statuses.get(name);
            if (status == null) {
                return "";
            }
            return (status.lookahead().isPresent()
                            ? ", lookahead "
                                    + axis.type().format(status.lookahead().getAsLong())
                            : "")
                    + (status.constrained() ? ", constrained" : "");
        }

        /** What a federate waits for, unless it is working. */
        Optional<String> waitOf(String name) {
            Session session = federates.get(name);
            if (session != null && session.isDropped()) {
                return Optional.of("has lost its connection");
            }
            return Optional.ofNullable(session)
                    .flatMap(Session::holder)
                    .flatMap(holder -> holder.caller.joined())
                    .map(holder -> "waits for " + holder.name + " to take what it has sent")
                    .or(() -> waitForTime(name))
                    .or(() -> waitAtPoint(name));
        }

        private Optional<String> waitForTime(String name) {
            Standing standing = requireNonNull(standings.get(name));
            if (standing.state() == Standing.State.WORKING || !standings.containsKey(standing.other())) {
                return Optional.empty();
            }
            return Optional.of("waits for " + position(standing.other())
                    + (standing.state() == Standing.State.HELD_BACK
                            ? " to take what it has sent"
                            : " to let it reach " + axis.type().format(axis.valueOf(standing.wanted()))));
        }

        private Optional<String> waitAtPoint(String name) {
            return Stream.ofNullable(statuses.get(name))
                    .flatMap(status -> status.points().entrySet().stream())
                    .map(point -> "waits for "
                            + String.join(
                                    ", ",
                                    point.getValue().stream().limit(MOST_LISTED).toList()) + " to achieve '"
                            + point.getKey() + "'")
                    .findFirst();
        }
    }
}
