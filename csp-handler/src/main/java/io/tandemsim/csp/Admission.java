package io.tandemsim.csp;

import static java.util.Objects.requireNonNull;

import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.RtiServer;
import io.tandemsim.rti.Standing;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The manager's rules: who may join a scenario's federation, and whether it can then run. */
final class Admission implements RtiServer.Policy {
    private final Scenario scenario;
    private final boolean monitored;
    private final Consumer<String> log;
    private final Map<String, String> view;
    private final Map<Link, Long> lookaheads = new TreeMap<>(Comparator.comparingInt(Link::index));
    private final Map<String, Sync> syncs = new HashMap<>();

    /** Those whose packages cannot tell their next event. */
    private final Set<String> blind = new HashSet<>();

    private final Map<Federate, Interests> interests = new LinkedHashMap<>();
    private final StallWatch stalls;
    private final Onlooker onlooker;
    private Optional<Sync> usual;

    /** What is shared is known once every federate has come. */
    private @Nullable Commons commons;

    /** With no {@code sync}, the first federate settles it. */
    Admission(Scenario scenario, Optional<Sync> sync, boolean monitored, Consumer<String> log, Onlooker onlooker) {
        this.onlooker = onlooker;
        this.scenario = scenario;
        this.usual = sync;
        this.monitored = monitored;
        this.log = log;
        this.view = View.of(scenario);
        this.stalls = new StallWatch(scenario);
    }

    @Override
    public void admit(String name, Map<String, String> entries) {
        View.difference("the RTI", view, name, entries).ifPresent(Admission::refuse);
        Federate federate = scenario.federates().get(name);
        Introduction introduction = Introduction.read(entries, scenario, name);
        Sync sync = introduction.sync().or(() -> usual).orElse(Sync.NER);
        // NER and TAR mix freely, because both go through the RTI.
        if (usual.isPresent() && usual.get().isPeerToPeer() != sync.isPeerToPeer()) {
            refuse(name + " asks for " + sync + ", but the federation runs under " + usual.get()
                    + ". CMB is for all or none: give 'tandem rti' the --sync, and the others follow");
        }
        if (sync.isPeerToPeer() && federate == null && !monitored) {
            refuse("under CMB a monitor must be expected. Start 'tandem rti' with --monitor");
        }
        if (sync.isPeerToPeer() && !introduction.canPeer()) {
            refuse("under CMB, " + name + " needs --listen HOST:PORT with an address that its peers can reach");
        }
        if (federate != null) {
            interests.put(federate, introduction.interests());
        }
        usual = Optional.of(usual.orElse(sync));
        syncs.put(name, sync);
        if (!introduction.knowsNextEvent()) {
            blind.add(name);
        }
        lookaheads.putAll(introduction.lookaheads());
    }

    @Override
    public Optional<Map<String, String>> terms(String name) {
        if (commons == null && interests.size() == scenario.federates().size()) {
            commons = checked(new Commons(scenario, interests));
        }
        return Optional.ofNullable(commons)
                .map(all -> new Terms(requireNonNull(syncs.get(name)), monitored, all).write());
    }

    private Commons checked(Commons commons) {
        try {
            commons.checkSenders();
            interests
                    .keySet()
                    .forEach(federate ->
                            Pace.checkSharing(commons, federate, requireNonNull(syncs.get(federate.name()))));
            Pace.check(
                            scenario.time(),
                            lookaheads,
                            federate -> requireNonNull(syncs.get(federate.name())),
                            federate -> !blind.contains(federate.name()))
                    .ifPresent(warning -> log.accept("warning: " + warning));
            return commons;
        } catch (ScenarioException e) {
            throw new RefusedException(String.valueOf(e.getMessage()), e);
        }
    }

    @Override
    public Optional<String> watch(List<Standing> standings) {
        onlooker.standings(standings);
        return stalls.glance(standings);
    }

    private static void refuse(String reason) {
        throw new RefusedException(reason);
    }
}
