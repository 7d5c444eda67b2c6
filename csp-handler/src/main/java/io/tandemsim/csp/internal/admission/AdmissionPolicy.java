package io.tandemsim.csp.internal.admission;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.Interests;
import io.tandemsim.csp.Onlooker;
import io.tandemsim.csp.Sync;
import io.tandemsim.csp.internal.check.LookaheadCheck;
import io.tandemsim.csp.internal.check.StallDetector;
import io.tandemsim.csp.internal.handler.SyncRules;
import io.tandemsim.csp.internal.sharing.SharingPlan;
import io.tandemsim.csp.internal.ties.KeeperKind;
import io.tandemsim.csp.internal.ties.TiePlan;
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
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Decides who may join a scenario's federation, and whether the federation can then run. */
public final class AdmissionPolicy implements RtiServer.Policy {
    private final Scenario scenario;
    private final boolean monitored;
    private final Consumer<String> log;
    private final Map<String, String> settings;
    private final Map<Link, Long> lookaheads = new TreeMap<>(Comparator.comparingInt(Link::index));
    private final Map<String, Sync> syncs = new HashMap<>();

    /** The federates whose packages cannot report their next event time. */
    private final Set<String> withoutNextEvent = new HashSet<>();

    /** The federates whose packages keep histories. */
    private final Map<String, KeeperKind> keepers = new HashMap<>();

    private final Map<Federate, Interests> interests = new LinkedHashMap<>();

    /** The federates whose settings could not all be compared. */
    private final Set<String> uncompared = new TreeSet<>();

    private final StallDetector stalls;
    private final Onlooker onlooker;
    private Optional<Sync> defaultSync;

    /** Whether a monitor of release 1.0.0 has joined. It fails on a tag that has a history. */
    private boolean oldMonitor;

    /** Null until every federate has joined, since only then is it known what is shared. */
    private @Nullable SharingPlan plan;

    /** If {@code sync} is empty, the first federate to join sets the federation's way of keeping time. */
    public AdmissionPolicy(
            Scenario scenario, Optional<Sync> sync, boolean monitored, Consumer<String> log, Onlooker onlooker) {
        this.onlooker = onlooker;
        this.scenario = scenario;
        this.defaultSync = sync;
        this.monitored = monitored;
        this.log = log;
        this.settings = AgreedSettings.of(scenario);
        this.stalls = new StallDetector(scenario);
    }

    @Override
    public void admit(String name, Map<String, String> entries) {
        AgreedSettings.difference("the RTI", settings, name, entries).ifPresent(AdmissionPolicy::refuse);
        Federate federate = scenario.federates().get(name);
        JoinRequest request = JoinRequest.read(entries, scenario, name);
        Sync sync = request.sync().or(() -> defaultSync).orElse(Sync.NER);
        checkSync(name, sync, federate == null, request.canPeer());
        if (federate != null) {
            interests.put(federate, request.interests());
            request.keeper().ifPresent(kind -> keepers.put(name, kind));
        } else if (request.keeper().isEmpty()) {
            admitOldMonitor();
        }
        defaultSync = Optional.of(defaultSync.orElse(sync));
        syncs.put(name, sync);
        if (!request.knowsNextEvent()) {
            withoutNextEvent.add(name);
        }
        lookaheads.putAll(request.lookaheads());
        if (AgreedSettings.isComplete(entries)) {
            uncompared.remove(name);
        } else if (federate != null && uncompared.add(name)) {
            log.accept(AgreedSettings.warning(name));
        }
    }

    @Override
    public Optional<Map<String, String>> terms(String name) {
        if (plan == null && interests.size() == scenario.federates().size()) {
            plan = checked(new SharingPlan(scenario, interests));
        }
        return Optional.ofNullable(plan)
                .map(all -> new JoinReply(
                                requireNonNull(syncs.get(name)), monitored, all, oldMonitor ? Map.of() : keepers)
                        .write())
                .map(reply -> AgreedSettings.withUncompared(reply, uncompared));
    }

    private void checkSync(String name, Sync sync, boolean isMonitor, boolean canPeer) {
        // NER and TAR mix freely, because both go through the RTI.
        if (defaultSync.isPresent() && SyncRules.isPeerToPeer(defaultSync.get()) != SyncRules.isPeerToPeer(sync)) {
            refuse(name + " asks for " + sync + ", but the federation runs under " + defaultSync.get()
                    + ". If one federate uses CMB, all must: give 'tandem rti' the --sync, and the others follow");
        }
        if (SyncRules.isPeerToPeer(sync) && isMonitor && !monitored) {
            refuse("under CMB a monitor must be expected. Start 'tandem rti' with --monitor");
        }
        if (SyncRules.isPeerToPeer(sync) && !canPeer) {
            refuse("under CMB, " + name + " needs --listen HOST:PORT with an address that its peers can reach");
        }
    }

    private void admitOldMonitor() {
        if (plan != null
                && !oldMonitor
                && scenario.links().stream().anyMatch(new TiePlan(scenario, keepers)::carriesHistories)) {
            refuse(
                    "the entities of this run carry histories, which a monitor of release 1.0.0 cannot read. Use a newer one");
        }
        oldMonitor = true;
    }

    private SharingPlan checked(SharingPlan plan) {
        try {
            plan.checkSenders();
            interests
                    .keySet()
                    .forEach(federate ->
                            LookaheadCheck.checkSharing(plan, federate, requireNonNull(syncs.get(federate.name()))));
            LookaheadCheck.check(
                            scenario.time(),
                            lookaheads,
                            federate -> requireNonNull(syncs.get(federate.name())),
                            federate -> !withoutNextEvent.contains(federate.name()))
                    .ifPresent(warning -> log.accept("warning: " + warning));
            return plan;
        } catch (ScenarioException e) {
            throw new RefusedException(String.valueOf(e.getMessage()), e);
        }
    }

    @Override
    public Optional<String> watch(List<Standing> standings) {
        onlooker.standings(standings);
        return stalls.poll(standings);
    }

    private static void refuse(String reason) {
        throw new RefusedException(reason);
    }
}
