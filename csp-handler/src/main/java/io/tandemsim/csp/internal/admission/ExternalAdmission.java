package io.tandemsim.csp.internal.admission;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.Onlooker;
import io.tandemsim.csp.Rounds;
import io.tandemsim.csp.internal.handler.SyncRules;
import io.tandemsim.csp.internal.link.Rosters;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.HlaPlan;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.RtiServer;
import io.tandemsim.rti.Standing;
import io.tandemsim.rti.internal.embedded.EmbeddedBackend;
import io.tandemsim.rti.internal.server.ExternalFederates;
import io.tandemsim.rti.internal.standard.ScenarioFederation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The policy of an RTI whose scenario's external federates join through the standard services, and not through Tandem's
 * own protocol. They have their seats from the start, share nothing, and declare their lookahead only to the time core.
 */
public final class ExternalAdmission implements RtiServer.Policy, ExternalFederates, ScenarioFederation.Host {
    private final Scenario scenario;
    private final AdmissionPolicy others;
    private final Roster everybody;
    private final List<String> names;
    private final Set<String> joined = ConcurrentHashMap.newKeySet();
    private final Consumer<String> progress;
    private @Nullable EmbeddedBackend backend;
    private Runnable tellManager = () -> {};
    private Runnable open = () -> {};
    private Consumer<String> abort = reason -> {};

    /** @throws RefusedException if the scenario has no external federate, or the options do not allow one */
    public ExternalAdmission(
            Scenario scenario, AdmissionPolicy.Options options, Consumer<String> progress, Consumer<String> log) {
        this.scenario = scenario;
        this.others = new AdmissionPolicy(scenario, options, log, Onlooker.NONE);
        this.everybody = Rosters.served(scenario, options.monitored());
        this.names = namesIn(scenario);
        this.progress = progress;
        check(options);
        names.forEach(
                name -> others.seatExternal(requireNonNull(scenario.federates().get(name))));
    }

    public static List<String> namesIn(Scenario scenario) {
        return scenario.federates().values().stream()
                .filter(federate -> federate.kind() == Federate.Kind.EXTERNAL)
                .map(Federate::name)
                .toList();
    }

    /** The roster of the federates that use Tandem's own protocol. */
    public Roster roster() {
        return new Roster(
                everybody.federation(),
                everybody.federates().stream()
                        .filter(name -> !names.contains(name))
                        .toList(),
                everybody.observers(),
                everybody.awaitObservers(),
                everybody.channels());
    }

    /** The federation as the external federates see it. Their entities arrive at the same step as any that has travelled. */
    public ScenarioFederation federation() {
        return new ScenarioFederation(
                everybody, Set.copyOf(names), scenario.time().resolution(), tick -> Rounds.arrival(tick, 0), this);
    }

    /** Says how to start serving the external federates, and how to stop the federation. Call it before the RTI runs. */
    public void connect(Runnable startServing, Consumer<String> stopFederation) {
        open = startServing;
        abort = stopFederation;
    }

    @Override
    public void admit(String federate, Map<String, String> introduction) {
        others.admit(federate, introduction);
    }

    @Override
    public Optional<Map<String, String>> terms(String federate) {
        return others.terms(federate);
    }

    @Override
    public void left(String federate) {
        others.left(federate);
    }

    @Override
    public Optional<String> watch(List<Standing> standings) {
        List<Standing> all = new ArrayList<>(standings);
        backend().standings(scenario.name()).stream()
                .filter(standing -> names.contains(standing.federate()))
                .forEach(all::add);
        return others.watch(all);
    }

    @Override
    public void attach(EmbeddedBackend embedded, Runnable afterJoin) {
        backend = embedded;
        tellManager = afterJoin;
    }

    @Override
    public void open() {
        open.run();
    }

    @Override
    public List<String> missing() {
        return names.stream().filter(name -> !joined.contains(name)).toList();
    }

    @Override
    public EmbeddedBackend backend() {
        return requireNonNull(backend);
    }

    @Override
    public void joined(String federate) {
        joined.add(federate);
        progress.accept(federate + " has joined through the Federate Protocol");
        tellManager.run();
    }

    @Override
    public void leftEarly(String federate, String why) {
        abort.accept("federate " + federate + " " + why + ", before the end");
    }

    private void check(AdmissionPolicy.Options options) {
        if (names.isEmpty()) {
            throw new RefusedException("no federate of " + scenario.name() + " could join through --federate-protocol."
                    + " Mark those that will with 'external: {}'");
        }
        if (options.journaled()) {
            throw new RefusedException(
                    "an external federate cannot be brought back from a journal. Leave out --journal");
        }
        if (options.sync().filter(SyncRules::isPeerToPeer).isPresent()) {
            throw new RefusedException("an external federate keeps time through the RTI, and cannot use null messages."
                    + " Use --sync ner or tar");
        }
        if (scenario.time().end() > HlaPlan.MOST_TICKS) {
            throw new RefusedException(
                    "an external federate's time is a double, which cannot tell apart as many ticks as"
                            + " this run has. Give the scenario a coarser time.resolution, or an earlier end");
        }
    }
}
