package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.scenario;
import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.dockerjava.api.DockerClient;
import com.github.dockerjava.api.command.InspectContainerResponse;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.ComposeContainer;
import org.testcontainers.containers.ContainerState;
import org.testcontainers.containers.DockerComposeContainer;
import org.testcontainers.lifecycle.Startable;

/** The shipped Dockerfile and compose file, run for real. Each container is a host with a network stack of its own. */
class ContainersIT {
    private static final List<String> LINES = List.of("WPL", "FPL", "BAL");
    private static final List<String> SERVICES = List.of("rti", "wpl", "fpl", "bal");

    @TempDir
    Path checkout;

    private Startable compose;
    private Function<String, Optional<ContainerState>> containers;

    @BeforeAll
    static void requireAnEngine() {
        boolean available = DockerClientFactory.instance().isDockerAvailable()
                && (runs("docker", "compose", "version") || runs("docker-compose", "version"));
        Needs.that(available, "a container engine with Compose");
    }

    @BeforeEach
    void copyWhatComposeNeeds() throws IOException {
        Invocation.copyFromCheckout(
                "\\.dockerignore|docker/(Dockerfile|compose.yaml)|scenarios/partners/.+"
                        + "|cli/target/(tandem|lib/.+).jar",
                checkout);
        tandem(
                        "credentials",
                        checkout.resolve("scenarios/partners/scenario.yaml"),
                        "--out",
                        checkout.resolve("docker/credentials"))
                .succeeds();
        for (String line : LINES) {
            Files.createDirectories(checkout.resolve("docker/results").resolve(line));
        }
    }

    @AfterEach
    void stop() {
        if (compose != null) {
            compose.stop();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ner", "cmb"})
    void aContainerForEachFederateGivesTheSequentialTrace(String sync) throws Exception {
        tandem("run", scenario("bicycle-factory"), "--sync", "sequential", "--trace", "--out", checkout)
                .succeeds();

        up(sync);

        for (String service : SERVICES) {
            assertThat(awaitExit(service)).as(container(service).getLogs()).isZero();
        }
        Party.assertShares(
                checkout.resolve("docker/results"), Files.readAllLines(checkout.resolve("trace.csv")), LINES);
    }

    @Test
    void aHostThatDropsOffTheNetworkIsNamedWithinTenSecondsAndThenGivenUp() throws Exception {
        Path file = checkout.resolve("docker/compose.yaml");
        Files.writeString(
                file,
                Files.readString(file)
                        .replace("--trace", "--event-cost 20ms")
                        .replace("--credentials /", "--reconnect 1s --credentials /"));
        up("ner");
        while (!container("wpl").getLogs().contains("the federation is running")) {
            Thread.sleep(100);
        }

        String network = inspect("wpl")
                .getNetworkSettings()
                .getNetworks()
                .keySet()
                .iterator()
                .next();
        engine().disconnectFromNetworkCmd()
                .withNetworkId(network)
                .withContainerId(container("wpl").getContainerId())
                .exec();
        Instant cut = Instant.now();

        for (String service : SERVICES) {
            assertThat(awaitExit(service)).isEqualTo(1);
            assertThat(container(service).getLogs())
                    .contains(service.equals("wpl") ? "error: lost the RTI at rti:15160" : "error: lost federate WPL");
            assertThat(OffsetDateTime.parse(inspect(service).getState().getFinishedAt())
                            .toInstant())
                    .isBefore(cut.plusSeconds(10 + 1));
        }
    }

    private void up(String sync) throws IOException {
        File file = checkout.resolve("docker/compose.yaml").toFile();
        Map<String, String> environment = new HashMap<>(Map.of("TANDEM_SYNC", sync));
        if (checkout.getFileSystem().supportedFileAttributeViews().contains("unix")) {
            environment.put(
                    "TANDEM_USER",
                    Files.getAttribute(checkout, "unix:uid") + ":" + Files.getAttribute(checkout, "unix:gid"));
        }
        if (runs("docker", "compose", "version")) {
            ComposeContainer current = new ComposeContainer(file)
                    .withLocalCompose(true)
                    .withPull(false)
                    .withBuild(true)
                    .withEnv(environment);
            compose = current;
            containers = current::getContainerByServiceName;
        } else {
            DockerComposeContainer<?> older = new DockerComposeContainer<>(file);
            older.withLocalCompose(true).withPull(false).withBuild(true).withEnv(environment);
            compose = older;
            containers = older::getContainerByServiceName;
        }
        compose.start();
    }

    private long awaitExit(String service) throws InterruptedException {
        while (Boolean.TRUE.equals(inspect(service).getState().getRunning())) {
            Thread.sleep(100);
        }
        return inspect(service).getState().getExitCodeLong();
    }

    private InspectContainerResponse inspect(String service) {
        return container(service).getCurrentContainerInfo();
    }

    private ContainerState container(String service) {
        return containers.apply(service).orElseThrow();
    }

    private static DockerClient engine() {
        return DockerClientFactory.instance().client();
    }

    private static boolean runs(String... command) {
        try {
            return new ProcessBuilder(command)
                            .redirectErrorStream(true)
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    == 0;
        } catch (IOException notInstalled) {
            return false;
        }
    }
}
