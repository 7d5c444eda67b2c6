package io.tandemsim.csp.internal.sharing;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.Interests;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.Shared;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Who shares what in a federation, as far as its federates' {@link Interests} are known. */
public final class SharingPlan {

    private final Scenario scenario;
    private final Map<Federate, Interests> interests;
    private final Map<Shared, Set<Federate>> users = new LinkedHashMap<>();
    private final Map<Federate, Set<Shared>> used = new HashMap<>();
    private final Map<Link, Long> capacities = new LinkedHashMap<>();

    public SharingPlan(Scenario scenario, Map<Federate, Interests> interests) {
        this.scenario = scenario;
        this.interests = interests;
        for (Federate federate : scenario.federates().values()) {
            of(federate)
                    .uses()
                    .forEach(name -> add(requireNonNull(scenario.shared().get(name), name), federate));
        }
        for (Link link : scenario.links()) {
            Long capacity = of(link.to()).capacities().get(link.entry().name());
            if (capacity != null) {
                capacities.put(link, capacity);
                add(Shared.places(link), link.from());
                add(Shared.places(link), link.to());
            }
        }
    }

    public boolean isEmpty() {
        return users.isEmpty();
    }

    /** What a federate uses, alone or with others. */
    public Set<Shared> usedBy(Federate federate) {
        return used.getOrDefault(federate, Set.of());
    }

    /** What a federate uses with others, and so must send and receive operations for. */
    public List<Shared> sharedBy(Federate federate) {
        return usedBy(federate).stream()
                .filter(shared -> users(shared).size() > 1)
                .toList();
    }

    Set<Federate> users(Shared shared) {
        return users.getOrDefault(shared, Set.of());
    }

    /** The links that end in a bounded buffer, with its capacity. */
    Map<Link, Long> capacities() {
        return capacities;
    }

    /** Refuses a bounded buffer that is fed by a package that cannot wait. */
    public void checkSenders() {
        for (Link link : capacities.keySet()) {
            if (interests.containsKey(link.from()) && !of(link.from()).blocking()) {
                throw new ScenarioException(
                        link.place(),
                        "link " + link + " ends in a bounded buffer (IRM Type II), but the package of "
                                + link.from().name()
                                + " cannot wait for a place. If it does wait for a free place before it sends, add 'blocking: true' to its process or java settings. Simul8 and packages with a 'step' can never wait");
            }
        }
    }

    /** If the federate can keep time only by NER on Tandem's own RTI, the reason why. */
    public Optional<String> needOfNer(Federate federate) {
        return sharedBy(federate).stream()
                .findFirst()
                .map(shared -> "the " + shared + " is shared by "
                        + users(shared).stream().map(Federate::name).collect(Collectors.joining(" and "))
                        + ", who must hear each other within an instant. That cycle has zero lookahead");
    }

    /** The interests of each federate that is known so far. */
    public Map<Federate, Interests> interests() {
        return interests;
    }

    Scenario scenario() {
        return scenario;
    }

    private Interests of(Federate federate) {
        return interests.getOrDefault(federate, Interests.NONE);
    }

    private void add(Shared shared, Federate federate) {
        users.computeIfAbsent(shared, key -> new LinkedHashSet<>()).add(federate);
        used.computeIfAbsent(federate, key -> new LinkedHashSet<>()).add(shared);
    }
}
