package io.tandemsim.dtss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The successive issues of one title, or of one subscriber's personal title, and how far each subscription has been
 * sent them.
 */
final class IssueStream {
    /**
     * Sends an issue to some of a node's pigeon holes. It is called on the thread that calls {@link IssueStream#send}.
     */
    interface Sender {
        void send(int node, Issue issue, int[] holes);
    }

    /** A subscription, and the serial number of the last issue that was sent to it. */
    private static final class Cursor {
        final Subscription subscription;
        long lastSerial = -1;

        Cursor(Subscription subscription) {
            this.subscription = subscription;
        }
    }

    final TitleDescriptor descriptor;

    private final Set<IssueStream> active;
    private final Map<Integer, List<Cursor>> cursorsByNode = new HashMap<>();

    /** The issues published in this frame or, if there are none, the newest issue. */
    private final List<Issue> issues = new ArrayList<>();

    IssueStream(TitleDescriptor descriptor, Set<IssueStream> active) {
        this.descriptor = descriptor;
        this.active = active;
    }

    void add(Issue issue) {
        if (!issues.isEmpty() && issues.get(0).frame < issue.frame) {
            issues.clear();
        }
        issues.add(issue);
        active.add(this);
    }

    void subscribe(Subscription subscription) {
        cursorsByNode
                .computeIfAbsent(subscription.node(), node -> new ArrayList<>())
                .add(new Cursor(subscription));
        if (!issues.isEmpty()) {
            active.add(this);
        }
    }

    /** Sends each due issue once to each node, and returns whether every subscription now has the newest issue. */
    boolean send(long frame, Sender sender) {
        Issue newest = issues.get(issues.size() - 1);
        boolean complete = true;
        for (Map.Entry<Integer, List<Cursor>> node : cursorsByNode.entrySet()) {
            for (Issue issue : issues) {
                int[] holes = due(node.getValue(), issue, issue.serial == newest.serial, frame);
                if (holes.length > 0) {
                    sender.send(node.getKey(), issue, holes);
                }
            }
            for (Cursor cursor : node.getValue()) {
                complete &= cursor.lastSerial == newest.serial;
            }
        }
        issues.subList(0, issues.size() - 1).clear();
        return complete;
    }

    private static int[] due(List<Cursor> cursors, Issue issue, boolean isNewest, long frame) {
        int[] holes = new int[cursors.size()];
        int count = 0;
        for (Cursor cursor : cursors) {
            int every = cursor.subscription.every();
            if (issue.serial > cursor.lastSerial && (every == 1 || (isNewest && frame % every == 0))) {
                cursor.lastSerial = issue.serial;
                holes[count++] = cursor.subscription.hole();
            }
        }
        return count == holes.length ? holes : Arrays.copyOf(holes, count);
    }
}
