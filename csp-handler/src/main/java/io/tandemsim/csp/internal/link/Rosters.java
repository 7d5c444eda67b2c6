package io.tandemsim.csp.internal.link;

import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.Channel;
import io.tandemsim.rti.Roster;
import java.util.ArrayList;
import java.util.List;

/** Tells the RTI who takes part in a scenario's federation. */
public final class Rosters {
    /** The name under which a monitor joins. */
    public static final String MONITOR = "(monitor)";

    private Rosters() {}

    /** The roster of an RTI that has yet to learn what is shared, and whether a monitor will join. */
    public static Roster served(Scenario scenario, boolean awaitMonitor) {
        List<Channel> channels = new ArrayList<>(EtsClasses.channels(scenario, true));
        channels.addAll(EtsClasses.possibleShares(scenario));
        return of(scenario, awaitMonitor, channels);
    }

    public static Roster of(Scenario scenario, boolean awaitMonitor, List<Channel> channels) {
        return new Roster(
                scenario.name(), List.copyOf(scenario.federates().keySet()), List.of(MONITOR), awaitMonitor, channels);
    }
}
