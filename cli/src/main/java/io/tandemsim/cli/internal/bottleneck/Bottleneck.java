package io.tandemsim.cli.internal.bottleneck;

import io.tandemsim.csp.Results;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What limits a federation's throughput.
 *
 * @param constraints empty if demand is the limit. If there are several, relieving only one of them gains little
 * @param others whatever else would raise the throughput if it were relieved, the greatest gain first. If demand is the limit, these are the capacities that fall behind in vain, since an assembly could not use more from them
 * @param busiest the station, resource or conveyor with the highest load, which need not limit anything
 * @param unseen the federates in which a queue could build up without Tandem's knowledge
 */
public record Bottleneck(
        List<Constraint> constraints, List<Constraint> others, Optional<Constraint> busiest, List<String> unseen) {
    /**
     * Finds the bottleneck of a run that reached its end.
     *
     * @param delivered how many entities arrived over each link, as far as that is known
     */
    public static Bottleneck of(Scenario scenario, Map<Federate, Results> results, Map<Link, Double> delivered) {
        return new BottleneckSearch(new FlowNetwork(scenario, results, delivered)).find();
    }
}
