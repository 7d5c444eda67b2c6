package io.tandemsim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A command that runs beside the test in this JVM, as an RTI, federate or monitor does on a host of its own. */
final class Party implements DisturbedFederation.Command {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private final CompletableFuture<Integer> status = new CompletableFuture<>();
    private final Thread thread;

    /** Arguments that are lists are spread out. */
    Party(Object... arguments) {
        thread = new Thread(() -> status.complete(
                Commands.execute(new PrintWriter(out), new PrintWriter(err), Invocation.words(arguments))));
        thread.setDaemon(true);
        thread.start();
    }

    /** Starts an RTI on any free port. */
    static Party rti(Path scenario, Object... options) {
        return new Party("rti", scenario, "--listen", "0", List.of(options));
    }

    /** Where this RTI listens. */
    @Override
    public String address() {
        return awaitOutput("listening on (\\S+)\\R").group(1);
    }

    Party join(Path scenario, String name, Path out, Object... options) {
        return new Party(
                "join",
                scenario,
                "--as",
                name,
                "--connect",
                address(),
                "--out",
                out.resolve(name),
                "--trace",
                List.of(options));
    }

    /** Waits, within the test's time limit, for something to be printed. */
    Matcher awaitOutput(String pattern) {
        while (true) {
            boolean over = status.isDone();
            Matcher matcher = Pattern.compile(pattern).matcher(out + "\n" + err);
            if (matcher.find()) {
                return matcher;
            }
            assertThat(over)
                    .as("it ended without printing %s: %s%s", pattern, out, err)
                    .isFalse();
            LockSupport.parkNanos(2_000_000);
        }
    }

    void awaitFile(Path file) {
        while (!Files.exists(file)) {
            assertThat(status).as(err.toString()).isNotDone();
            LockSupport.parkNanos(2_000_000);
        }
    }

    /** Does to the command what Ctrl-C does, and waits for its end. */
    Invocation interrupt() {
        thread.interrupt();
        return end();
    }

    @Override
    public boolean isOver() {
        return status.isDone();
    }

    @Override
    public void kill() {
        interrupt();
    }

    @Override
    public String toString() {
        return out + "\n" + err;
    }

    @Override
    public Invocation end() {
        int code = status.orTimeout(100, TimeUnit.SECONDS).join();
        return new Invocation(code, out.toString(), err.toString());
    }

    /** Checks that each federate's own trace is its share of a sequential one. */
    static void assertShares(Path out, List<String> sequential, Collection<String> federates) throws IOException {
        for (String federate : federates) {
            assertThat(Files.readAllLines(out.resolve(federate).resolve("trace.csv")))
                    .as(federate)
                    .isEqualTo(sequential.stream()
                            .filter(row -> List.of("federate", federate).contains(row.split(",", 3)[1]))
                            .toList());
        }
    }
}
