package io.tandemsim.csp.internal.adapter.process;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.internal.adapter.CommonSettings;
import io.tandemsim.csp.internal.adapter.JsonValues;
import io.tandemsim.csp.internal.adapter.PackageContext;
import io.tandemsim.csp.internal.adapter.RecentLines;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Timeline;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The connection to a package's program. It starts the program or waits for it, makes requests, and notices when the program fails. */
final class PackageConnection {
    /** How long a package that is started by hand has to connect. */
    private static final Duration TIME_TO_ATTACH = Duration.ofMinutes(10);

    /** How long a package has to finish its last words after a failure. */
    static final Duration AFTER_FAILURE = Duration.ofSeconds(1);

    /** How long a program that has crashed may be silent. What it sent before the crash is read in that time. */
    private static final Duration AFTER_CRASH = Duration.ofMillis(300);

    /** The same for a program that has ended with status 0. It may have been only the launcher of the one that answers. */
    private static final Duration AFTER_EXIT = Duration.ofSeconds(5);

    /** The user is told of a wait for a program's own work after the run, once it has lasted this long. */
    private static final Duration UNANNOUNCED_WAIT = Duration.ofSeconds(2);

    private static final Duration POLL_INTERVAL = Duration.ofMillis(100);

    private static final int MOST_IN_A_REPLY = 2_000_000;

    private final Federate federate;
    private final ProcessSettings settings;
    private final PackageContext context;
    private final Timeline time;
    private final CallWatch watch;
    private final RecentLines output = new RecentLines();
    private @Nullable ChildProcess child;
    private @Nullable LineSocket socket;
    private @Nullable ObjectReader reader;

    /** The {@link System#nanoTime} since which the program has been both dead and silent. */
    private OptionalLong deadSince = OptionalLong.empty();

    PackageConnection(Timeline time, Federate federate, ProcessSettings settings, PackageContext context) {
        this.federate = federate;
        this.settings = settings;
        this.context = context;
        this.time = time;
        this.watch =
                new CallWatch(federate, settings.timeout(), () -> child == null ? Map.of() : child.processorTimes());
    }

    void open() {
        reader = JsonValues.readerFor(time);
        try (PackageAcceptor acceptor = new PackageAcceptor()) {
            socket = settings.attach().isPresent()
                    ? attach(acceptor, settings.attach().get())
                    : launch(acceptor);
        } catch (IOException e) {
            throw new FederationException("cannot set up its package: " + e, e);
        }
    }

    /**
     * Sends a request, which is one line, and reads what comes until its {@code done}. Either reader may refuse a message by throwing
     * {@link IllegalArgumentException}.
     *
     * @param where says what the package is doing, should it take long
     */
    <T> T ask(String request, Supplier<String> where, Consumer<JsonNode> report, Function<JsonNode, T> done) {
        LineSocket line = requireNonNull(socket);
        String text = "";
        watch.begin(where);
        try {
            line.write(request, this::checkNotHung);
            for (int count = 0; count <= MOST_IN_A_REPLY; count++) {
                text = JsonValues.withoutMark(line.read(this::checkNotHung));
                deadSince = OptionalLong.empty();
                JsonNode message = text.isBlank()
                        ? MissingNode.getInstance()
                        : requireNonNull(reader).readValue(text);
                switch (message.path("type").asText()) {
                    case "done" -> {
                        return done.apply(message);
                    }
                    case "working" -> {
                        watch.worked();
                        count--;
                    }
                    case "error" -> throw reported(message);
                    default -> {
                        if (!text.isBlank()) {
                            report.accept(message);
                        }
                    }
                }
            }
            throw new FederationException(
                    "it sent more than " + MOST_IN_A_REPLY + " messages without finishing one advance");
        } catch (JsonProcessingException e) {
            throw new FederationException("it sent a line that is not JSON: " + RecentLines.printable(text), e);
        } catch (CharacterCodingException e) {
            throw new FederationException("it sent a line that is not UTF-8", e);
        } catch (IllegalArgumentException e) {
            throw new FederationException(e.getMessage() + ". It sent: " + RecentLines.printable(text), e);
        } catch (IOException e) {
            throw new FederationException(exit(AFTER_FAILURE).orElse(String.valueOf(e.getMessage())), e);
        }
    }

    List<String> recentOutput() {
        return output.lines();
    }

    /** Hangs up, and gives a program that Tandem started this long to end by itself. */
    void close(Duration patience) {
        if (socket != null) {
            socket.close();
        }
        ChildProcess started = child;
        if (started != null) {
            started.endAfter(() -> started.awaitExit(patience));
        }
    }

    /** Hangs up after a whole run, and lets the program finish its own work, unless it hangs or this thread is interrupted. */
    void closeAfterRun() {
        requireNonNull(socket).close();
        ChildProcess started = child;
        if (started != null) {
            started.endAfter(() -> awaitOwnWork(started).ifPresent(federate.settings()::warn));
        }
    }

    /** Returns a warning if the work has not ended well. */
    private Optional<String> awaitOwnWork(ChildProcess program) {
        String subject = federate.name() + "'s program";
        watch.begin(() -> "after the end of the run");
        OptionalInt status = program.awaitExit(UNANNOUNCED_WAIT);
        if (status.isEmpty() && !Thread.currentThread().isInterrupted()) {
            federate.settings()
                    .warn("the run is over, and Tandem waits for " + subject
                            + " to finish its own work. Ctrl-C stops the program, and keeps the results");
        }
        for (; status.isEmpty(); status = program.awaitExit(POLL_INTERVAL)) {
            if (Thread.currentThread().isInterrupted()) {
                return Optional.of(subject + " was stopped before it had finished its own work after the run");
            }
            if (watch.isHung()) {
                return Optional.of(
                        subject + " was stopped, since it was idle for a whole 'timeout' after the run. If it"
                                + " was waiting for something, raise its 'timeout'");
            }
        }
        return status.getAsInt() == 0
                ? Optional.empty()
                : Optional.of(subject + " gave its results, but then ended with status " + status.getAsInt()
                        + output.lines().stream().map(line -> "\n  | " + line).collect(Collectors.joining()));
    }

    private LineSocket launch(PackageAcceptor acceptor) throws IOException {
        child = new ChildProcess(settings, context, acceptor.token(), output);
        watch.begin(() -> "before it has connected");
        return admit(acceptor, watch::isHung, settings.timeout().orElseThrow());
    }

    private LineSocket attach(PackageAcceptor acceptor, Path file) throws IOException {
        Duration patience =
                Collections.max(List.of(TIME_TO_ATTACH, settings.timeout().orElse(Duration.ZERO)));
        long deadline = System.nanoTime() + patience.toNanos();
        acceptor.token().write(file);
        try {
            return admit(acceptor, () -> System.nanoTime() - deadline > 0, patience);
        } finally {
            Files.deleteIfExists(file);
        }
    }

    private LineSocket admit(PackageAcceptor acceptor, BooleanSupplier overdue, Duration patience) throws IOException {
        return acceptor.admit(() -> {
            Optional<String> problem = exit(Duration.ZERO)
                    .map(exit -> exit + " before it connected")
                    .or(() -> overdue.getAsBoolean()
                            ? Optional.of("its package did not connect within " + patience.toSeconds() + " s")
                            : Optional.empty());
            if (problem.isPresent()) {
                throw new FederationException(problem.get()
                        + (acceptor.turnedAway() == 0
                                ? ""
                                : ". A caller was turned away, since it sent no hello with the token"));
            }
        });
    }

    /** The program is given a moment to print its own account first. */
    private FederationException reported(JsonNode error) {
        exit(AFTER_FAILURE);
        return new FederationException(
                RecentLines.printable(error.path("message").asText("it reported an error")));
    }

    /** The end of the connection is no sure sign of a crash, because processes that the program has forked hold it open. */
    private void checkNotDead() {
        OptionalInt status = child == null ? OptionalInt.empty() : child.status();
        if (status.isEmpty()) {
            return;
        }
        if (deadSince.isEmpty()) {
            deadSince = OptionalLong.of(System.nanoTime());
        }
        if (System.nanoTime() - deadSince.getAsLong() > (status.getAsInt() == 0 ? AFTER_EXIT : AFTER_CRASH).toNanos()) {
            throw new FederationException(exit(Duration.ZERO).orElseGet(() -> ended(status.getAsInt())));
        }
    }

    private static String ended(int status) {
        return "its process ended with status " + status;
    }

    private void checkNotHung() {
        checkNotDead();
        if (watch.isHung()) {
            throw new FederationException(
                    CommonSettings.noAnswer(settings.timeout().orElseThrow()));
        }
    }

    private Optional<String> exit(Duration patience) {
        OptionalInt status = child == null ? OptionalInt.empty() : child.awaitExit(patience);
        return status.isPresent() ? Optional.of(ended(status.getAsInt())) : Optional.empty();
    }
}
