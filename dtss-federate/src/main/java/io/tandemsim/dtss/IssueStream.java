package io.tandemsim.dtss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One content as it changes, and how much of that each subscription has been sent. */
final class IssueStream {
    /** Takes an issue for some of a node's pigeon holes. */
    interface Post {
        void send(int node, Issue issue, int[] holes);
    }

    private static final class Tap {
        final Subscription subscription;
        long lastSerial = -1;

        Tap(Subscription subscription) {
            this.subscription = subscription;
        }
    }

    final TitleDescriptor masthead;

    private final Set<IssueStream> active;
    private final Map<Integer, List<Tap>> tapsByNode = new HashMap<>();

    /** This frame's issues, or else the newest. */
    private final List<Issue> issues = new ArrayList<>();

    IssueStream(TitleDescriptor masthead, Set<IssueStream> active) {
        this.masthead = masthead;
        this.active = active;
    }

    void add(Issue issue) {
        if (!issues.isEmpty() && issues.get(0).frame < issue.frame) {
            issues.clear();
        }
        issues.add(issue);
        active.add(this);
    }

    void tap(Subscription subscription) {
        tapsByNode
                .computeIfAbsent(subscription.node(), node -> new ArrayList<>())
                .add(new Tap(subscription));
        if (!issues.isEmpty()) {
            active.add(this);
        }
    }

    /** Sends what is due, once to each node, and says whether every subscription now has the newest. */
    boolean send(long frame, Post post) {
        Issue newest = issues.get(issues.size() - 1);
        boolean complete = true;
        for (Map.Entry<Integer, List<Tap>> node : tapsByNode.entrySet()) {
            for (Issue issue : issues) {
                int[] holes = due(node.getValue(), issue, issue.serial == newest.serial, frame);
                if (holes.length > 0) {
                    post.send(node.getKey(), issue, holes);
                }
            }
            for (Tap tap : node.getValue()) {
                complete &= tap.lastSerial == newest.serial;
            }
        }
        issues.subList(0, issues.size() - 1).clear();
        return complete;
    }

    private static int[] due(List<Tap> taps, Issue issue, boolean isNewest, long frame) {
        int[] holes = new int[taps.size()];
        int count = 0;
        for (Tap tap : taps) {
            int every = tap.subscription.every();
            if (issue.serial > tap.lastSerial && (every == 1 || (isNewest && frame % every == 0))) {
                tap.lastSerial = issue.serial;
                holes[count++] = tap.subscription.hole();
            }
        }
        return count == holes.length ? holes : Arrays.copyOf(holes, count);
    }
}
