package io.tandemsim.csp;

import java.util.Map;

/**
 * The manager's answer to an {@link Introduction}.
 *
 * @param sync how this federate is to keep time
 * @param monitored whether a monitor is sure to take part
 */
record Terms(Sync sync, boolean monitored) {
    private static final String SYNC = "sync";
    private static final String MONITORED = "monitored";

    static Terms read(Map<String, String> entries) {
        return new Terms(Sync.valueOf(entries.getOrDefault(SYNC, "")), Boolean.parseBoolean(entries.get(MONITORED)));
    }

    Map<String, String> write() {
        return Map.of(SYNC, sync.name(), MONITORED, Boolean.toString(monitored));
    }
}
