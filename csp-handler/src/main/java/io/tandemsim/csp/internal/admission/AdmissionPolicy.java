package io.tandemsim.csp.internal.admission;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.Interests;
import io.tandemsim.csp.Onlooker;
import io.tandemsim.csp.Sync;
import io.tandemsim.csp.internal.check.LookaheadCheck;
import io.tandemsim.csp.internal.check.StallDetector;
import io.tandemsim.csp.internal.handler.SyncRules;
import io.tandemsim.csp.internal.link.InteractionText;
import io.tandemsim.csp.internal.link.Rosters;
import io.tandemsim.csp.internal.sharing.SharingPlan;
import io.tandemsim.csp.internal.ties.KeeperKind;
import io.tandemsim.csp.internal.ties.TiePlan;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.RtiServer;
import io.tandemsim.rti.Standing;
import io.tandemsim.rti.internal.journal.Wording;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Decides who may join a scenario's federation, and whether the federation can then run. */
public final class AdmissionPolicy implements RtiServer.Policy, Wording {
    private static final String JOURNAL_NEEDS_RTI =
            "a journal holds only what passes through the RTI, and under CMB nothing does. Use --sync ner or tar, which give the same results";

    /**
     * What the RTI's user has asked for.
     *
     * @param sync if empty, the first federate to join sets the federation's way of keeping time
     * @param monitored whether the start waits for a monitor
     */
    public record Options(Optional<Sync> sync, boolean monitored, boolean journaled) {}

    /** {@code compared} says whether all of the federate's settings could be compared with the RTI's. */
    private record Seat(JoinRequest request, Sync sync, boolean compared) {}

    private final Scenario scenario;
    private final Options options;
    private final Consumer<String> log;
    private final Map<String, String> settings;
    private final StallDetector stalls;
    private final Onlooker onlooker;

    /** In the order of joining. */
    private final Map<Federate, Seat> seats = new LinkedHashMap<>();

    private Optional<JoinRequest> monitor = Optional.empty();

    /** Null until everybody has joined, since only then is it known what is shared. */
    private @Nullable SharingPlan plan;

    /** The federates that exchange histories. It is settled together with the plan. */
    private Map<String, KeeperKind> keepers = Map.of();

    public AdmissionPolicy(Scenario scenario, Options options, Consumer<String> log, Onlooker onlooker) {
        if (options.journaled()
                && options.sync().filter(SyncRules::isPeerToPeer).isPresent()) {
            refuse(JOURNAL_NEEDS_RTI);
        }
        this.onlooker = onlooker;
        this.scenario = scenario;
        this.options = options;
        this.log = log;
        this.settings = AgreedSettings.of(scenario);
        this.stalls = new StallDetector(scenario);
    }

    @Override
    public void admit(String name, Map<String, String> entries) {
        AgreedSettings.difference("the RTI", settings, name, entries).ifPresent(AdmissionPolicy::refuse);
        Federate federate = scenario.federates().get(name);
        JoinRequest request = JoinRequest.read(entries, scenario, name);
        if (federate == null) {
            admitMonitor(request);
            return;
        }
        Sync sync = request.sync().or(this::defaultSync).orElse(Sync.NER);
        checkSync(name, sync, request);
        seats.put(federate, new Seat(request, sync, AgreedSettings.isComplete(entries)));
        if (!AgreedSettings.isComplete(entries)) {
            log.accept(AgreedSettings.warning(name));
        }
    }

    /** Gives a seat to a federate that will make no join request. See {@link ExternalAdmission}. */
    void seatExternal(Federate federate) {
        JoinRequest none = new JoinRequest(Optional.empty(), false, Map.of(), Interests.NONE, true, Optional.empty());
        seats.put(federate, new Seat(none, Sync.NER, true));
    }

    @Override
    public void left(String name) {
        Federate federate = scenario.federates().get(name);
        if (federate == null) {
            monitor = Optional.empty();
        } else {
            seats.remove(federate);
            plan = null;
        }
    }

    /** Nobody has terms until everybody is there, so that anybody may leave until then. */
    @Override
    public Optional<Map<String, String>> terms(String name) {
        Federate federate = scenario.federates().get(name);
        if (federate == null) {
            // A monitor that came first has only now a way of keeping time to be checked against.
            monitor.ifPresent(this::checkMonitor);
        }
        if (seats.size() < scenario.federates().size() || (options.monitored() && monitor.isEmpty())) {
            return Optional.empty();
        }
        Sync sync =
                federate == null ? defaultSync().orElseThrow() : seat(federate).sync();
        if (options.monitored() && federate != null && !monitorFits()) {
            return Optional.empty();
        }
        List<String> uncompared = seats.keySet().stream()
                .filter(each -> !seat(each).compared())
                .map(Federate::name)
                .sorted()
                .toList();
        SharingPlan settled = settledPlan();
        return Optional.of(AgreedSettings.withUncompared(
                new JoinReply(sync, options.monitored(), settled, keepers).write(), uncompared));
    }

    @Override
    public String time(LogicalTime time) {
        return InteractionText.time(scenario, time);
    }

    @Override
    public String interaction(Interaction interaction) {
        return InteractionText.of(scenario, interaction).orElseGet(() -> Wording.super.interaction(interaction));
    }

    /** A monitor follows the federates, and never sets it. */
    private Optional<Sync> defaultSync() {
        return options.sync().or(() -> seats.values().stream().findFirst().map(Seat::sync));
    }

    private Seat seat(Federate federate) {
        return requireNonNull(seats.get(federate));
    }

    private void checkSync(String name, Sync sync, JoinRequest request) {
        boolean peerToPeer = SyncRules.isPeerToPeer(sync);
        if (peerToPeer && options.journaled()) {
            refuse(name + " asks for " + sync + ", but the RTI has a --journal: " + JOURNAL_NEEDS_RTI);
        }
        // NER and TAR mix freely, because both go through the RTI.
        Sync usual = defaultSync().orElse(sync);
        if (SyncRules.isPeerToPeer(usual) != peerToPeer) {
            refuse(name + " asks for " + sync + ", but the federation runs under " + usual
                    + ". If one federate uses CMB, all must: give 'tandem rti' the --sync, and the others follow");
        }
        if (peerToPeer && !request.canPeer()) {
            refuse("under CMB, " + name + " needs --listen HOST:PORT with an address that its peers can reach");
        }
    }

    private void admitMonitor(JoinRequest request) {
        checkMonitor(request);
        if (plan != null
                && request.keeper().isEmpty()
                && scenario.links().stream().anyMatch(new TiePlan(scenario, keepers)::carriesHistories)) {
            refuse(
                    "the entities of this run carry histories, which a monitor of release 1.0.0 cannot read. Use a newer one");
        }
        monitor = Optional.of(request);
    }

    private void checkMonitor(JoinRequest request) {
        if (defaultSync().filter(SyncRules::isPeerToPeer).isPresent()) {
            if (!options.monitored()) {
                refuse("under CMB a monitor must be expected. Start 'tandem rti' with --monitor");
            }
            checkSync(Rosters.MONITOR, defaultSync().get(), request);
        }
    }

    /** A monitor that cannot be reached by peers is about to be turned away, and the federates must wait for the next. */
    private boolean monitorFits() {
        return !SyncRules.isPeerToPeer(defaultSync().orElseThrow())
                || monitor.orElseThrow().canPeer();
    }

    private SharingPlan settledPlan() {
        if (plan == null) {
            Map<Federate, Interests> interests = new LinkedHashMap<>();
            Map<String, KeeperKind> able = new HashMap<>();
            seats.forEach((federate, seat) -> {
                interests.put(federate, seat.request().interests());
                seat.request().keeper().ifPresent(kind -> able.put(federate.name(), kind));
            });
            // A monitor of release 1.0.0 fails on a tag that has a history.
            keepers = monitor.filter(request -> request.keeper().isEmpty()).isPresent() ? Map.of() : able;
            plan = checked(new SharingPlan(scenario, interests));
        }
        return plan;
    }

    private SharingPlan checked(SharingPlan plan) {
        try {
            plan.checkSenders();
            Map<Link, Long> lookaheads = new TreeMap<>(Comparator.comparingInt(Link::index));
            seats.forEach((federate, seat) -> {
                LookaheadCheck.checkSharing(plan, federate, seat.sync());
                lookaheads.putAll(seat.request().lookaheads());
            });
            LookaheadCheck.check(
                            scenario.time(),
                            lookaheads,
                            federate -> seat(federate).sync(),
                            federate -> seat(federate).request().knowsNextEvent())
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
