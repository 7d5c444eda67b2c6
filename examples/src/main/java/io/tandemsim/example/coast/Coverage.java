package io.tandemsim.example.coast;

import static java.util.Objects.requireNonNull;

import io.tandemsim.dtss.Analyser;
import io.tandemsim.dtss.Context;
import io.tandemsim.dtss.Issue;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** An analyser that follows the radars' reports, and logs for how long at least one radar could see each vessel. */
public final class Coverage implements Analyser {
    private final Context context;
    private final Map<String, Set<String>> radarsByVessel = new TreeMap<>();
    private final Map<String, Long> since = new HashMap<>();

    public Coverage(Context context) {
        this.context = context;
    }

    @Override
    public void analyse(long frame, Issue issue) {
        if (!issue.category().equals(Radar.REPORTS)) {
            return;
        }
        String vessel = issue.text().substring(issue.text().indexOf(' ') + 1);
        Set<String> radars = radarsByVessel.computeIfAbsent(vessel, name -> new TreeSet<>());
        if (issue.text().startsWith("contact")) {
            radars.add(issue.publisher());
            since.putIfAbsent(vessel, frame);
        } else if (radars.remove(issue.publisher()) && radars.isEmpty()) {
            context.log(vessel + " is on no radar, after "
                    + context.seconds(frame - requireNonNull(since.remove(vessel))) + " s");
        }
    }

    @Override
    public void conclude() {
        radarsByVessel.forEach((vessel, radars) ->
                context.log(vessel + " ends on " + (radars.isEmpty() ? "no radar" : String.join(" and ", radars))));
    }
}
