package io.tandemsim.rti.internal.embedded;

import io.tandemsim.rti.RtiException;
import io.tandemsim.rti.RtiException.Reason;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The points that have been announced and are not yet complete. */
final class SynchronizationPoints {
    private static final class Point {
        final byte[] tag;

        /** Whether the point is for the whole federation, and so for federates that join later too. */
        final boolean forAll;

        final Set<JoinedFederate> members = new LinkedHashSet<>();
        final Set<JoinedFederate> awaited = new HashSet<>();
        final List<String> failed = new ArrayList<>();

        Point(byte[] tag, boolean forAll) {
            this.tag = tag;
            this.forAll = forAll;
        }
    }

    private final Map<String, Point> points = new LinkedHashMap<>();
    private final Collection<JoinedFederate> federates;
    private final CallbackDispatcher dispatcher;

    /** Works on a live view of the joined federates. */
    SynchronizationPoints(Collection<JoinedFederate> federates, CallbackDispatcher dispatcher) {
        this.federates = federates;
        this.dispatcher = dispatcher;
    }

    void register(String label) {
        register(label, new byte[0], List.of());
    }

    /** Registers a point for some federates, or for all if none is given. */
    void register(String label, byte[] tag, Collection<? extends JoinedFederate> some) {
        Point point = new Point(tag, some.isEmpty());
        if (points.putIfAbsent(label, point) != null) {
            throw new RtiException(Reason.LABEL_NOT_UNIQUE, "synchronisation point '" + label + "' is already in use");
        }
        for (JoinedFederate federate : point.forAll ? federates : some) {
            announce(label, point, federate);
        }
    }

    void joined(JoinedFederate federate) {
        points.forEach((label, point) -> {
            if (point.forAll) {
                announce(label, point, federate);
            }
        });
    }

    void resigned(JoinedFederate federate) {
        for (Point point : points.values()) {
            point.members.remove(federate);
            point.failed.remove(federate.name());
        }
        List.copyOf(points.keySet()).forEach(label -> achieve(label, federate, true));
    }

    /** Returns whether the point was waiting for this federate. */
    boolean achieve(String label, JoinedFederate achiever, boolean successfully) {
        Point point = points.get(label);
        if (point == null || !point.awaited.remove(achiever)) {
            return false;
        }
        if (!successfully) {
            point.failed.add(achiever.name());
        }
        if (point.awaited.isEmpty()) {
            points.remove(label);
            point.members.forEach(member -> dispatcher.to(member).add(member.synchronization(label, point.failed)));
        }
        return true;
    }

    /** The points that a federate has achieved and that are not complete, each with the federates that it waits for. */
    Map<String, List<String>> awaitedBy(JoinedFederate federate) {
        Map<String, List<String>> waits = new LinkedHashMap<>();
        points.forEach((label, point) -> {
            if (point.members.contains(federate) && !point.awaited.contains(federate)) {
                waits.put(
                        label,
                        point.awaited.stream()
                                .map(JoinedFederate::name)
                                .sorted()
                                .toList());
            }
        });
        return waits;
    }

    private void announce(String label, Point point, JoinedFederate federate) {
        if (point.members.add(federate)) {
            point.awaited.add(federate);
            dispatcher.to(federate).add(federate.announcement(label, point.tag));
        }
    }
}
