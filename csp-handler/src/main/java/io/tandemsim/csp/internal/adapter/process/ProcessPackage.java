package io.tandemsim.csp.internal.adapter.process;

import com.fasterxml.jackson.databind.JsonNode;
import io.tandemsim.csp.Answer;
import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.internal.adapter.ForeignCsp;
import io.tandemsim.csp.internal.adapter.JsonValues;
import io.tandemsim.csp.internal.adapter.PackageContext;
import io.tandemsim.csp.internal.adapter.PackageEvent;
import io.tandemsim.csp.internal.adapter.WindowPackage;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Timeline;
import io.tandemsim.rti.LogicalTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** A package in another process, which speaks the socket protocol. */
public final class ProcessPackage implements WindowPackage {
    /** How long a package has to tidy up after giving the results of a run that has stopped short. */
    private static final Duration AFTER_EARLY_END = Duration.ofSeconds(2);

    private final Timeline timeline;
    private final ProcessSettings settings;
    private final MessageCodec codec;
    private final PackageConnection connection;
    private boolean ownRecords;
    private boolean windows;
    private boolean histories;
    private Runnable closing;

    private ProcessPackage(Scenario scenario, Federate federate, ProcessSettings settings, PackageContext context) {
        this.timeline = scenario.time();
        this.settings = settings;
        this.codec = new MessageCodec(scenario, federate, settings);
        this.connection = new PackageConnection(timeline, federate, settings, context);
        this.closing = () -> connection.close(PackageConnection.AFTER_FAILURE);
    }

    /** Reads a {@code process} federate's settings. Nothing is started until the package is opened. */
    public static Csp of(Scenario scenario, Federate federate, PackageContext context) {
        ProcessSettings written = ProcessSettings.read(scenario, federate);
        ProcessSettings settings = context.attach().map(written::attachedBy).orElse(written);
        ForeignCsp.Pacing pacing =
                new ForeignCsp.Pacing(settings.step().orElse(1), settings.step().orElse(0) != 1);
        return new ForeignCsp(
                scenario,
                federate,
                new ProcessPackage(scenario, federate, settings, context),
                settings.notice(),
                pacing,
                settings.interests());
    }

    @Override
    public Reply start(boolean tracing) {
        connection.open();
        List<PackageEvent> events = new ArrayList<>();
        return connection.ask(
                JsonValues.line(codec.start(tracing)),
                () -> "before the run has begun",
                message -> events.add(event(message)),
                done -> {
                    ownRecords = done.path("records").asBoolean();
                    windows = done.path("windows").asBoolean();
                    histories = windows
                            && settings.uncutTies()
                            && settings.step().isEmpty()
                            && done.path("histories").asBoolean();
                    return new Reply(events, next(done));
                });
    }

    @Override
    public boolean keepsItsOwnRecords() {
        return ownRecords;
    }

    @Override
    public boolean takesWindows() {
        return windows;
    }

    @Override
    public boolean keepsHistories() {
        return histories;
    }

    @Override
    public void share(Set<Link> bounded) {
        askQuietly(codec.share(bounded, settings.interests()), "before the run has begun", done -> done);
    }

    @Override
    public void useHistories(List<Link> outgoing) {
        askQuietly(codec.histories(outgoing), "before the run has begun", done -> done);
    }

    @Override
    public Reply advance(LogicalTime time, List<Arrival> arrivals, List<Answer> answers) {
        List<PackageEvent> events = new ArrayList<>();
        return connection.ask(
                codec.advance(time, arrivals, answers),
                () -> onTheWayTo(time),
                message -> events.add(event(message)),
                done -> new Reply(events, next(done)));
    }

    @Override
    public WindowReply run(List<Stop> stops, LogicalTime until, long limit) {
        List<List<PackageEvent>> stretches = new ArrayList<>();
        return connection.ask(
                codec.window(stops, until, limit),
                () -> onTheWayTo(until),
                message -> {
                    int after = message.path("after").asInt();
                    if (after < Math.max(0, stretches.size() - 1) || after > stops.size()) {
                        throw new IllegalArgumentException("'after' must count the stops that the package has passed");
                    }
                    stretch(stretches, after).add(event(message));
                },
                done -> {
                    stretch(stretches, stops.size());
                    return new WindowReply(stretches, next(done));
                });
    }

    @Override
    public Results terminate(long until) {
        Results results = askQuietly(codec.terminate(until), "to give its results", done -> codec.results(done, until));
        long deadline = System.nanoTime() + AFTER_EARLY_END.toNanos();
        closing = until < timeline.end()
                ? () -> connection.close(Duration.ofNanos(deadline - System.nanoTime()))
                : connection::closeAfterRun;
        return results;
    }

    @Override
    public List<String> recentOutput() {
        return connection.recentOutput();
    }

    @Override
    public void close() {
        closing.run();
    }

    /** Makes a request during which nothing may happen in the model. */
    private <T> T askQuietly(JsonNode request, String where, Function<JsonNode, T> done) {
        return connection.ask(
                JsonValues.line(request),
                () -> where,
                message -> {
                    event(message);
                    throw new IllegalArgumentException(
                            "nothing can happen during '" + request.path("type").asText() + "'");
                },
                done);
    }

    private PackageEvent event(JsonNode message) {
        return switch (message.path("type").asText()) {
            case "output" -> codec.output(message);
            case "request" -> codec.request(message);
            case "record" -> codec.record(message);
            default ->
                throw new IllegalArgumentException(
                        "a message must have the 'type' output, record, request, working, error or done");
        };
    }

    private Optional<LogicalTime> next(JsonNode done) {
        Optional<LogicalTime> next = codec.next(done);
        if (next.isEmpty() && settings.step().isEmpty()) {
            throw new IllegalArgumentException(
                    "'done' needs 'next': the next event time, or null for none. A package that cannot tell needs a 'step' in the scenario");
        }
        return next;
    }

    private String onTheWayTo(LogicalTime time) {
        return "on its way to time " + timeline.format(time.ticks());
    }

    private static List<PackageEvent> stretch(List<List<PackageEvent>> stretches, int index) {
        while (stretches.size() <= index) {
            stretches.add(new ArrayList<>());
        }
        return stretches.get(index);
    }
}
