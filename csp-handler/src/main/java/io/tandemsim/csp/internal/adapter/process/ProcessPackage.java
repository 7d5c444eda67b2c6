package io.tandemsim.csp.internal.adapter.process;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.tandemsim.csp.Answer;
import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.internal.adapter.CommonSettings;
import io.tandemsim.csp.internal.adapter.ForeignCsp;
import io.tandemsim.csp.internal.adapter.ForeignPackage;
import io.tandemsim.csp.internal.adapter.JsonValues;
import io.tandemsim.csp.internal.adapter.PackageEvent;
import io.tandemsim.csp.internal.adapter.RecentLines;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.LogicalTime;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A package in another process, which speaks the socket protocol. */
public final class ProcessPackage implements ForeignPackage {
    /** How long a package that is started by hand has to connect. */
    private static final Duration TIME_TO_ATTACH = Duration.ofMinutes(10);

    /** How long a package has to tidy up after its results, and to finish its last words after a failure. */
    private static final Duration AFTER_END = Duration.ofSeconds(10);

    private static final Duration AFTER_FAILURE = Duration.ofSeconds(1);
    private static final int MOST_IN_A_REPLY = 2_000_000;

    private final ProcessSettings settings;
    private final MessageCodec codec;
    private final RecentLines output = new RecentLines();
    private @Nullable ChildProcess child;
    private @Nullable LineSocket socket;
    private boolean ownRecords;
    private boolean terminated;
    private long deadline;

    private ProcessPackage(ProcessSettings settings, MessageCodec codec) {
        this.settings = settings;
        this.codec = codec;
    }

    /** Reads a {@code process} federate's settings. Nothing is started until the package is opened. */
    public static Csp of(Scenario scenario, Federate federate) {
        ProcessSettings settings = ProcessSettings.read(scenario, federate);
        ForeignCsp.Pacing pacing =
                new ForeignCsp.Pacing(settings.step().orElse(1), settings.step().orElse(0) != 1);
        return new ForeignCsp(
                scenario,
                federate,
                new ProcessPackage(settings, new MessageCodec(scenario, federate)),
                settings.notice(),
                pacing,
                settings.interests());
    }

    @Override
    public Reply start(boolean tracing) {
        try (PackageAcceptor acceptor = new PackageAcceptor()) {
            socket = settings.attach().isPresent()
                    ? attach(acceptor, settings.attach().get())
                    : launch(acceptor);
        } catch (IOException e) {
            throw new FederationException("cannot set up its package: " + e, e);
        }
        return ask(codec.start(tracing), (events, done) -> {
            ownRecords = done.path("records").asBoolean();
            return reply(events, done);
        });
    }

    @Override
    public void share(Set<Link> bounded) {
        ask(codec.share(bounded, settings.interests()), (events, done) -> {
            if (!events.isEmpty()) {
                throw new IllegalArgumentException("nothing can happen during 'share'");
            }
            return done;
        });
    }

    @Override
    public boolean keepsItsOwnRecords() {
        return ownRecords;
    }

    @Override
    public Reply advance(LogicalTime time, List<Arrival> arrivals, List<Answer> answers) {
        return ask(codec.advance(time, arrivals, answers), this::reply);
    }

    @Override
    public Results terminate(long until) {
        Results results = ask(codec.terminate(until), (events, done) -> {
            if (!events.isEmpty()) {
                throw new IllegalArgumentException("nothing can happen during 'terminate'");
            }
            return codec.results(done, until);
        });
        terminated = true;
        return results;
    }

    @Override
    public List<String> recentOutput() {
        return output.lines();
    }

    @Override
    public void close() {
        if (socket != null) {
            socket.close();
        }
        if (child != null) {
            child.end(terminated ? AFTER_END : AFTER_FAILURE);
        }
    }

    private LineSocket launch(PackageAcceptor acceptor) throws IOException {
        child = new ChildProcess(settings, acceptor.token(), output);
        return admit(acceptor, settings.timeout());
    }

    private LineSocket attach(PackageAcceptor acceptor, Path file) throws IOException {
        acceptor.token().write(file);
        try {
            return admit(acceptor, Collections.max(List.of(TIME_TO_ATTACH, settings.timeout())));
        } finally {
            Files.deleteIfExists(file);
        }
    }

    private LineSocket admit(PackageAcceptor acceptor, Duration patience) throws IOException {
        deadline = System.nanoTime() + patience.toNanos();
        return acceptor.admit(() -> {
            Optional<String> problem = exit(Duration.ZERO)
                    .map(exit -> exit + " before it connected")
                    .or(() -> isOverdue()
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

    private Reply reply(List<PackageEvent> events, JsonNode done) {
        Optional<LogicalTime> next = codec.next(done);
        if (next.isEmpty() && settings.step().isEmpty()) {
            throw new IllegalArgumentException(
                    "'done' needs 'next': the next event time, or null for none. A package that cannot tell needs a 'step' in the scenario");
        }
        return new Reply(events, next);
    }

    /** Sends a request, and reads what comes until its {@code done}. */
    private <T> T ask(JsonNode request, BiFunction<List<PackageEvent>, JsonNode, T> answer) {
        LineSocket line = requireNonNull(socket);
        List<PackageEvent> events = new ArrayList<>();
        String text = "";
        deadline = System.nanoTime() + settings.timeout().toNanos();
        try {
            line.write(JsonValues.line(request), this::checkDeadline);
            while (true) {
                text = JsonValues.withoutMark(line.read(this::checkDeadline));
                JsonNode message = JsonValues.JSON.readTree(text);
                if (message.path("type").asText().equals("done")) {
                    return answer.apply(events, message);
                }
                if (!text.isBlank()) {
                    take(message, events);
                }
            }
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

    private void take(JsonNode message, List<PackageEvent> events) {
        switch (message.path("type").asText()) {
            case "output" -> events.add(codec.output(message));
            case "request" -> events.add(codec.request(message));
            case "record" -> events.add(codec.record(message));
            case "working" -> deadline = System.nanoTime() + settings.timeout().toNanos();
            case "error" -> {
                exit(AFTER_FAILURE);
                throw new FederationException(
                        RecentLines.printable(message.path("message").asText("it reported an error")));
            }
            default ->
                throw new IllegalArgumentException(
                        "a message must have the 'type' output, record, request, working, error or done");
        }
        if (events.size() > MOST_IN_A_REPLY) {
            throw new FederationException(
                    "it sent more than " + MOST_IN_A_REPLY + " messages without finishing one advance");
        }
    }

    private void checkDeadline() {
        if (isOverdue()) {
            throw new FederationException(CommonSettings.noAnswer(settings.timeout()));
        }
    }

    private boolean isOverdue() {
        return System.nanoTime() - deadline > 0;
    }

    private Optional<String> exit(Duration patience) {
        OptionalInt status = child == null ? OptionalInt.empty() : child.awaitExit(patience);
        return status.isPresent()
                ? Optional.of("its process ended with status " + status.getAsInt())
                : Optional.empty();
    }
}
