package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.scenario;
import static io.tandemsim.cli.Invocation.tandem;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.cli.internal.options.PackageFactory;
import io.tandemsim.cli.internal.trace.TraceFile;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Federation;
import io.tandemsim.csp.HlaTerms;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Sync;
import io.tandemsim.csp.Trace;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.HlaRti;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.internal.thread.Daemons;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole federations on the strict double, in this JVM. */
class HlaFederationTest {
    @TempDir
    Path folder;

    private URLClassLoader loader;

    @BeforeEach
    void loadRti() throws IOException {
        loader = StrictRti.loader(folder);
    }

    private boolean wholeSteps;

    @AfterEach
    void dropRti() throws IOException {
        loader.close();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void randomFederationsGiveTheSequentialTrace(long seed) throws Exception {
        Path file = Files.writeString(
                folder.resolve("s.yaml"),
                new RandomScenario(seed * 0x9e3779b97f4a7c15L, RandomScenario.Mix.LOOKAHEAD).yaml());
        tandem("run", file, "--sync", "sequential", "--trace", "--out", folder).succeeds();
        String sequential = Files.readString(folder.resolve("trace.csv"));
        wholeSteps = seed % 2 == 0;

        for (Sync sync : List.of(Sync.TAR, Sync.NER)) {
            assertThat(run(read(file), sync, UnaryOperator.identity()).failure())
                    .isEmpty();
            assertThat(folder.resolve("trace.csv"))
                    .as(sync.name())
                    .content(UTF_8)
                    .isEqualTo(sequential);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"TAR", "NER"})
    void thePlainFrameLineShipsTheSameBicycles(Sync sync) throws Exception {
        Path source = Invocation.CHECKOUT.resolve("scenarios/external/FrameLine.java");
        assertThat(ToolProvider.findFirst("javac")
                        .orElseThrow()
                        .run(
                                System.out,
                                System.err,
                                Invocation.words("-Xlint:all", "-Werror", "-cp", StrictRti.JAR, "-d", folder, source)))
                .isZero();
        tandem("fom", "write", scenario("external/scenario"), "--out", folder).succeeds();
        Method frameLine = loader.loadClass("FrameLine").getMethod("run", Path.class);
        Future<Object> partner = beside(() -> frameLine.invoke(null, folder.resolve("FOM.xml")));

        assertThat(run(read(scenario("external/scenario")), sync, UnaryOperator.identity())
                        .failure())
                .isEmpty();

        partner.get();
        assertThat(ReferenceScenariosTest.exits(folder)).isEqualTo(ReferenceScenariosTest.reference("bicycle-factory"));
    }

    @Test
    void aPackageThatFailsIsNamedAndTheOthersKeepWhatTheyHave() throws Exception {
        Outcome outcome = run(
                read(scenario("bicycle-factory")),
                Sync.TAR,
                csp -> afterTime(5000, csp, () -> {
                    throw new IllegalStateException("the lathe broke");
                }));

        assertThat(outcome.failure().orElseThrow()).hasMessage("federate WPL failed: the lathe broke");
        assertThat(outcome.results().keySet()).map(Federate::name).containsExactly("FPL", "BAL");
    }

    @Test
    void aFederateThatTheRtiResignsNeverLeadsToAQuietWrongResult() throws Exception {
        Method drop =
                loader.loadClass("io.tandemsim.strict.StrictFactory").getMethod("drop", String.class, String.class);
        Scenario scenario = read(scenario("bicycle-factory"));
        Future<Outcome> dropped = beside(() ->
                join(scenario, "WPL", csp -> afterTime(99_000, csp, () -> drop.invoke(null, scenario.name(), "WPL"))));
        Future<Outcome> frames = beside(() -> join(scenario, "FPL", UnaryOperator.identity()));

        assertThat(join(scenario, "BAL", UnaryOperator.identity()).failure().orElseThrow())
                .hasMessageStartingWith("lost federate WPL");
        assertThat(frames.get().failure()).isPresent();
        assertThat(dropped.get().failure()).isPresent();
    }

    @Test
    void partnersWithDifferentScenariosAreRefused() throws Exception {
        Path other = Files.writeString(
                folder.resolve("other.yaml"),
                Files.readString(scenario("bicycle-factory")).replace("end: 100000", "end: 99"));
        Future<Outcome> stranger = beside(() -> join(read(other), "FPL", UnaryOperator.identity()));

        assertThatThrownBy(() -> join(read(scenario("bicycle-factory")), "BAL", UnaryOperator.identity()))
                .isInstanceOf(RefusedException.class)
                .hasMessageContainingAll("different view", "time.end", "FPL has 99", "BAL has 100000");
        assertThatThrownBy(stranger::get).hasCauseInstanceOf(RefusedException.class);
    }

    /** Runs all but the external federates, with WPL's package changed. */
    private Outcome run(Scenario scenario, Sync sync, UnaryOperator<Csp> change) throws Exception {
        PackageFactory packages =
                new PackageFactory(scenario, scenario.federates().values(), Duration.ZERO);
        try (TraceFile trace = new TraceFile(scenario, Optional.of(folder.resolve("trace.csv")))) {
            Outcome outcome = new Federation(
                            scenario,
                            federate -> federate.name().equals("WPL")
                                    ? change.apply(packages.of(federate))
                                    : packages.of(federate),
                            OptionalLong.empty())
                    .runOn(HlaRti.load(loader, ""), terms(sync), trace::of, line -> {});
            trace.merge(outcome);
            return outcome;
        }
    }

    private Outcome join(Scenario scenario, String name, UnaryOperator<Csp> change) throws InterruptedException {
        List<Federate> one = List.of(scenario.federates().get(name));
        return new Federation(
                        scenario,
                        one,
                        federate -> change.apply(new PackageFactory(scenario, one, Duration.ZERO).of(federate)),
                        OptionalLong.empty())
                .runOn(HlaRti.load(loader, ""), terms(Sync.TAR), federate -> Trace.NONE, line -> {});
    }

    private HlaTerms terms(Sync sync) {
        return new HlaTerms(sync, wholeSteps, Duration.ofSeconds(60), Duration.ofSeconds(4));
    }

    private static Scenario read(Path file) {
        return Scenario.of(Node.read(file, warning -> {}));
    }

    private static <T> Future<T> beside(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        Daemons.start("partner", task);
        return task;
    }

    /** The package, with something happening once as it passes a time in minutes. */
    private static Csp afterTime(long minutes, Csp csp, Callable<?> mishap) {
        AtomicBoolean happened = new AtomicBoolean();
        return (Csp) Proxy.newProxyInstance(
                Csp.class.getClassLoader(), new Class<?>[] {Csp.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("advance")
                            && ((LogicalTime) arguments[0]).ticks() > minutes * 1_000_000
                            && !happened.getAndSet(true)) {
                        mishap.call();
                    }
                    return method.invoke(csp, arguments);
                });
    }
}
