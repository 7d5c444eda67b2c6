package io.tandemsim.csp.internal.adapter.jaamsim;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.Answer;
import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Interests;
import io.tandemsim.csp.Notice;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.internal.adapter.ForeignCsp;
import io.tandemsim.csp.internal.adapter.WindowPackage;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.internal.text.ErrorList;
import io.tandemsim.rti.LogicalTime;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The package of a {@code jaamsim} federate. None of JaamSim's code runs before {@link #start}. */
public final class JaamSimPackage implements WindowPackage {
    private final Scenario scenario;
    private final JaamSimSettings settings;
    private final ModelText text;
    private final JaamSimJar jar;
    private @Nullable ModelRun run;

    private JaamSimPackage(Scenario scenario, Federate federate) {
        this.scenario = scenario;
        this.settings = JaamSimSettings.read(scenario, federate);
        this.text = new ModelText(federate, settings.model());
        ErrorList errors = new ErrorList();
        errors.check(() -> BlockCatalog.of(text).check(settings));
        Optional<JaamSimJar> found = errors.attempt(() -> JaamSimJar.locate(federate, settings.home()));
        errors.throwIfAny();
        this.jar = found.orElseThrow();
        SharedSeeds.warn(scenario, settings, text);
    }

    /** Whether a federate is a JaamSim model. */
    public static boolean runs(Federate federate) {
        return federate.keyword().equals("jaamsim");
    }

    /** Checks a federate's settings against the text of its model, finds JaamSim, and makes the package. */
    public static Csp of(Scenario scenario, Federate federate) {
        return new ForeignCsp(
                scenario,
                federate,
                new JaamSimPackage(scenario, federate),
                Notice.NONE,
                new ForeignCsp.Pacing(1, true),
                Interests.NONE);
    }

    /**
     * Has JaamSim load a federate's model, and throws whatever would stop it from starting. No event runs. Checking a partner's scenario
     * must run no code that the scenario names, so only the JaamSim that the user has installed is asked.
     */
    public static void checkModel(Scenario scenario, Federate federate) {
        JaamSimPackage model = new JaamSimPackage(scenario, federate);
        if (JaamSimJar.installed().filter(model.jar::equals).isEmpty()) {
            federate.settings()
                    .warn("only the names in the model of " + federate.name() + " were checked, since a check runs no"
                            + " jar that a scenario names. To have JaamSim load the model, set " + JaamSimJar.HOME
                            + " to " + model.jar.file());
            return;
        }
        try {
            model.load().close();
        } catch (ScenarioException e) {
            throw e;
        } catch (RuntimeException e) {
            throw federate.settings().error(federate.name() + " cannot be run: " + LoadLog.describe(e));
        }
    }

    @Override
    public Reply start(boolean tracing) {
        run = load();
        run.start();
        return new Reply(List.of(), Optional.of(LogicalTime.ZERO));
    }

    @Override
    public boolean takesWindows() {
        return true;
    }

    @Override
    public boolean keepsHistories() {
        return false;
    }

    @Override
    public void useHistories(List<Link> outgoing) {
        throw new IllegalStateException("a JaamSim model keeps no histories");
    }

    @Override
    public WindowReply run(List<Stop> stops, LogicalTime until, long limit) {
        return requireNonNull(run).run(stops, until.ticks(), limit);
    }

    @Override
    public Reply advance(LogicalTime time, List<Arrival> arrivals, List<Answer> answers) {
        WindowReply reply =
                run(arrivals.isEmpty() ? List.of() : List.of(new Stop(time, arrivals, answers, Order.LAST)), time, 0);
        return new Reply(reply.stretches().stream().flatMap(List::stream).toList(), reply.next());
    }

    @Override
    public Results terminate(long until) {
        return requireNonNull(run).results(until);
    }

    @Override
    public List<String> recentOutput() {
        return List.of();
    }

    @Override
    public void close() {
        if (run != null) {
            run.close();
            run = null;
        }
    }

    private ModelRun load() {
        return new ModelRun(LoadedModel.load(jar, settings, text), scenario, settings);
    }
}
