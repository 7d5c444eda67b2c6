package io.tandemsim.csp.internal.admission;

import io.tandemsim.csp.Interests;
import io.tandemsim.csp.Sync;
import io.tandemsim.csp.internal.sharing.SharingPlan;
import io.tandemsim.csp.internal.ties.KeeperKind;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The RTI's answer to a {@link JoinRequest}. It is sent once every federate has joined.
 *
 * @param sync how this federate is to keep time
 * @param monitored whether a monitor is sure to take part
 * @param keepers the federates that are to exchange histories. An RTI of release 1.0.0 names none
 */
public record JoinReply(Sync sync, boolean monitored, SharingPlan plan, Map<String, KeeperKind> keepers) {
    private static final String KEEPER = "keeps histories ";
    private static final String SYNC = "sync";
    private static final String MONITORED = "monitored";

    public static JoinReply read(Map<String, String> entries, Scenario scenario) {
        Map<Federate, Interests> interests = new LinkedHashMap<>();
        scenario.federates()
                .values()
                .forEach(federate -> interests.put(federate, InterestEntries.read(entries, scenario, federate)));
        return new JoinReply(
                Sync.valueOf(entries.getOrDefault(SYNC, "")),
                Boolean.parseBoolean(entries.get(MONITORED)),
                new SharingPlan(scenario, interests),
                scenario.federates().keySet().stream()
                        .filter(name -> entries.containsKey(KEEPER + name))
                        .collect(Collectors.toMap(
                                name -> name, name -> KeeperKind.valueOf(entries.getOrDefault(KEEPER + name, "")))));
    }

    Map<String, String> write() {
        Map<String, String> entries = InterestEntries.write(plan.interests());
        entries.put(SYNC, sync.name());
        entries.put(MONITORED, Boolean.toString(monitored));
        keepers.forEach((name, kind) -> entries.put(KEEPER + name, kind.name()));
        return entries;
    }
}
