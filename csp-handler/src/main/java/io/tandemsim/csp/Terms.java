package io.tandemsim.csp;

import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The manager's answer to an {@link Introduction}, once all have come.
 *
 * @param sync how this federate is to keep time
 * @param monitored whether a monitor is sure to take part
 */
record Terms(Sync sync, boolean monitored, Commons commons) {
    private static final String SYNC = "sync";
    private static final String MONITORED = "monitored";

    static Terms read(Map<String, String> entries, Scenario scenario) {
        Map<Federate, Interests> interests = new LinkedHashMap<>();
        scenario.federates()
                .values()
                .forEach(federate -> interests.put(federate, Commons.read(entries, scenario, federate)));
        return new Terms(
                Sync.valueOf(entries.getOrDefault(SYNC, "")),
                Boolean.parseBoolean(entries.get(MONITORED)),
                new Commons(scenario, interests));
    }

    Map<String, String> write() {
        Map<String, String> entries = commons.write();
        entries.put(SYNC, sync.name());
        entries.put(MONITORED, Boolean.toString(monitored));
        return entries;
    }
}
