package io.tandemsim.csp.internal.adapter.simul8;

import io.tandemsim.csp.FederationException;
import io.tandemsim.ets.AttributeType;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Fields;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Timeline;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.format.TextStyle;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;

/** What a scenario says of a Simul8 model's clock, under {@code unit} and {@code clock}. */
final class ClockSettings {
    private static final List<String> KEYS = List.of("hours", "days", "opens", "closed", "compare");
    private static final long DAY = 86_400;

    /**
     * The key {@code clock}.
     *
     * @param skipsClosedHours whether the scenario's time, like Simul8's, counts only the hours at which the model runs
     */
    private record Calendar(WorkingWeek week, boolean skipsClosedHours) {}

    private final Timeline time;
    private final Calendar calendar;
    private final boolean compare;

    /** The name of Simul8's unit, unless the scenario gives its length. */
    private final Optional<String> unitName;

    private final FloatClock clock;

    ClockSettings(Fields simul8, Scenario scenario, Federate federate) {
        Optional<Fields> fields = fields(federate);
        Optional<Node> unit = simul8.optional("unit");
        this.time = scenario.time();
        this.calendar = calendar(fields);
        this.compare = fields.flatMap(each -> each.optional("compare"))
                .map(node -> (Boolean) AttributeType.BOOL.value(node))
                .orElse(true);
        this.unitName =
                Optional.of(unit.map(Node::name).orElse(time.unit())).filter(name -> !name.matches("[-+.\\d].*"));
        Optional<OpeningHours> hours = Optional.empty();
        if (calendar.skipsClosedHours()) {
            checkThatAllSkip(scenario, simul8.required("clock"));
        } else if (!calendar.week().equals(WorkingWeek.ALL_HOURS)) {
            hours = Optional.of(openingHours(scenario, fields.orElseThrow(), simul8.required("clock")));
        }
        this.clock = FloatClock.of(simul8UnitsInOne(unit), hours, time, federate.settings());
    }

    FloatClock clock() {
        return clock;
    }

    /**
     * Refuses a model whose clock would drift from the federation's.
     *
     * @return a note for the results, if Simul8 does not report the model's clock
     */
    Optional<String> compareWith(Simul8 simul8) {
        if (!compare || time.secondsInUnit().isEmpty()) {
            return Optional.empty();
        }
        ModelClock model = ModelClock.of(simul8).orElse(null);
        if (model == null) {
            return Optional.of(
                    "Simul8 did not report the model's clock settings. Tandem has assumed that the model runs "
                            + calendar.week()
                            + unitName.map(name -> ", and that its time unit is the " + name)
                                    .orElse("") + ".");
        }
        if (unitName.isPresent() && !Timeline.secondsIn(unitName.get()).equals(Timeline.secondsIn(model.unit()))) {
            throw new FederationException("the Simul8 model's time unit is the " + model.unit()
                    + ", but the scenario takes it to be '" + unitName.get() + "'. Set 'unit: " + model.unit() + "'");
        }
        if (!model.week().equals(calendar.week()) && !endsOnTheFirstDay(model)) {
            throw new FederationException(
                    "the Simul8 model's clock runs " + model.week() + ", but the scenario takes it to run "
                            + calendar.week() + ". To have the model wait while it is closed, set 'clock: {"
                            + model.week().settings()
                            + "}'. If the scenario's times also count only those hours, set 'clock: {"
                            + model.week().settings()
                            + ", closed: skip}'");
        }
        return Optional.empty();
    }

    /** If it does, the length of a day and a week make no difference. */
    private boolean endsOnTheFirstDay(ModelClock model) {
        long unit = time.secondsInUnit().orElseThrow();
        return unit < DAY
                && !model.unit().equals("day")
                && time.units((double) time.end()) * unit
                        < 60 * Math.min(model.week().minutes(), calendar.week().minutes());
    }

    private static Optional<Fields> fields(Federate federate) {
        return federate.settings().find("clock").map(node -> node.fields("a Simul8 model's 'clock'", KEYS));
    }

    private static Calendar calendar(Optional<Fields> fields) {
        return new Calendar(
                new WorkingWeek(
                        fields.flatMap(each -> each.optional("hours"))
                                .map(ClockSettings::minutes)
                                .orElse(24 * 60),
                        fields.flatMap(each -> each.optional("days"))
                                .map(node -> (int) node.integer(1, 7))
                                .orElse(7)),
                fields.flatMap(each -> each.optional("closed"))
                        .map(node ->
                                node.keyword("value", List.of("wait", "skip")).equals("skip"))
                        .orElse(false));
    }

    /** Simul8's days are whole minutes, and 7.333 hours stands for 7:20. */
    private static int minutes(Node hours) {
        double minutes = hours.number().doubleValue() * 60;
        if (minutes < 0.9 || minutes > 24 * 60 || Math.abs(minutes - Math.rint(minutes)) > 0.25) {
            throw hours.expected("more than 0 and at most 24, and a whole number of minutes, such as 7.5");
        }
        return (int) Math.rint(minutes);
    }

    private void checkThatAllSkip(Scenario scenario, Node blame) {
        if (scenario.startsAt().isPresent()) {
            throw blame.error(
                    "a scenario with a time.start counts every hour of the calendar, so it cannot have 'closed: skip'");
        }
        for (Federate other : scenario.federates().values()) {
            if (other.kind() == Federate.Kind.SIMUL8 && !calendar(fields(other)).equals(calendar)) {
                throw blame.error(
                        "with 'closed: skip' the scenario's time runs " + calendar.week() + ", so " + other.name()
                                + " needs the same 'clock'. If the models' hours differ, leave out 'closed: skip'");
            }
        }
    }

    private OpeningHours openingHours(Scenario scenario, Fields fields, Node blame) {
        long unit = time.secondsInUnit()
                .orElseThrow(() ->
                        blame.error("to place the model's hours, time.unit must be second, minute, hour, day or week"));
        LocalTime opens = fields.optional("opens")
                .map(ClockSettings::timeOfDay)
                .orElse(calendar.week().minutes() == 24 * 60 ? LocalTime.MIDNIGHT : LocalTime.of(9, 0));
        return new OpeningHours(
                calendar.week(),
                time.resolution().multiply(BigDecimal.valueOf(unit)),
                scenario.startsAt()
                        .map(start -> sinceMondaysOpening(start, opens, blame))
                        .orElse(0L));
    }

    /** Simul8's clock starts at an opening, so the federation cannot start in the middle of a working day. */
    private long sinceMondaysOpening(LocalDateTime start, LocalTime opens, Node blame) {
        LocalDateTime monday = start.toLocalDate()
                .with(TemporalAdjusters.previousOrSame(DayOfWeek.MONDAY))
                .atTime(opens);
        long seconds = Math.floorMod(Duration.between(monday, start).toSeconds(), 7 * DAY);
        long day = seconds / DAY;
        if (day < calendar.week().days()
                && seconds % DAY > 0
                && seconds % DAY < 60L * calendar.week().minutes()) {
            throw blame.error(
                    "Simul8's clock starts when the model opens, but time.start is in the middle of its working day."
                            + " Start the scenario at " + opens + ", or while the model is closed");
        }
        long firstDay = seconds % DAY == 0 ? day : day + 1;
        if (firstDay > 0 && firstDay < calendar.week().days()) {
            blame.warn(
                    "the model first opens on a "
                            + DayOfWeek.MONDAY.plus(firstDay).getDisplayName(TextStyle.FULL, Locale.ENGLISH)
                            + ". If its shifts depend on the day, give it the same start date in Simul8, which otherwise starts on a Monday");
        }
        return seconds;
    }

    private static LocalTime timeOfDay(Node node) {
        try {
            return LocalTime.parse(node.name(), DateTimeFormatter.ofPattern("H:mm", Locale.ROOT));
        } catch (DateTimeParseException e) {
            throw node.expected("a time of day, such as 09:00");
        }
    }

    private BigDecimal simul8UnitsInOne(Optional<Node> unit) {
        if (unitName.isEmpty() && unit.isPresent()) {
            if (unit.get().number().signum() <= 0) {
                throw unit.get().expected("more than 0");
            }
            return BigDecimal.ONE.divide(unit.get().number(), MathContext.DECIMAL128);
        }
        OptionalLong theirs = Timeline.secondsIn(unitName.orElse(""));
        OptionalLong ours = time.secondsInUnit();
        if (theirs.isEmpty() || ours.isEmpty()) {
            if (unit.isEmpty()) {
                return BigDecimal.ONE;
            }
            throw unit.get()
                    .error(
                            "'unit' and time.unit must each be second, minute, hour, day or week. Or give the length of Simul8's unit in the scenario's, as a number");
        }
        WorkingWeek scenarios = calendar.skipsClosedHours() ? calendar.week() : WorkingWeek.ALL_HOURS;
        return BigDecimal.valueOf(scenarios.lengthOf(ours.getAsLong()))
                .divide(BigDecimal.valueOf(calendar.week().lengthOf(theirs.getAsLong())), MathContext.DECIMAL128);
    }
}
