package io.tandemsim.csp.internal.adapter.simul8;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/** The conformance kit's model behind Simul8's members, with ways of departing from what the adapter infers. */
final class FakeSimul8 implements Automation {
    enum Quirk {
        POSITIONS_FROM_ZERO,
        NO_EVENT_LIST,
        SYNCHRONOUS,
        ADDS_AT_FRONT,
        RELATIVE_TIME,
        EXCLUDES_SLICE_END,
        LOGIC_ON_EVERY_SLICE,
        LATE_EVENT_LIST,
        ONE_INSTANCE,
        NO_TIME_LABEL,
        DIALOG,
        NO_END_RUN,
        FREEZES,
        DIES,
        QUESTION,
        ERROR_DIALOG,
        ASKS_TO_SAVE,
        SILENT_DIALOGS,
        NO_CLOCK_SETTINGS,
        STARTS_LATE,
        AUTO_CHANGE,
        IGNORES_SET,
        USES_KEY,
        NO_WARMUP,
        WARMUP_RESETS_CLOCK,
        SLOW,
        EXACT_CLOCK
    }

    final Set<Thread> callers = new HashSet<>();
    int references;
    boolean quit;

    /** The buttons that were pressed in dialogs, and the random number sets that were chosen. */
    final List<Integer> answers = new ArrayList<>();

    final List<Integer> sets = new ArrayList<>();

    /** The model's settings, by the names of their properties. */
    final Map<String, Object> settings = new HashMap<>(
            Map.of("ClockDisplayTimeUnits", 1, "ClockDayDuration", 1440, "ClockDaysPerWeek", 7, "WarmUpTime", 0f));

    double service = 0.75;
    double interval = 10;

    private final Set<Quirk> quirks;
    private final Map<String, List<Map<String, Double>>> queues =
            Map.of("in", new ArrayList<>(), "Parts", new ArrayList<>(), "Pulses", new ArrayList<>());
    private Events events;
    private Runnable pending;
    private Map<String, Double> current;
    private Map<String, Double> inService;
    private double now;
    private double finish;
    private double pulse;
    private int draw;
    private int served;

    FakeSimul8(Quirk... quirks) {
        this.quirks = Set.of(quirks);
    }

    Automation start(Events listener) {
        events = listener;
        return this;
    }

    @Override
    public Object call(String member, Object... arguments) {
        callers.add(Thread.currentThread());
        if (quirks.contains(Quirk.DIES) && now > 5) {
            throw new Refused("Can't map name to dispid: " + member, null);
        }
        switch (member) {
            case "Open" -> later("Opened", () -> {});
            case "ResetSim" -> later("Reset", () -> reset((Integer) arguments[0]));
            case "RunSim" ->
                later(
                        quirks.contains(Quirk.NO_END_RUN) ? "nothing" : "EndRun",
                        () -> run(rounded((Double) arguments[0])));
            case "CPhase" -> startWork();
            case "SetCurrentWILabelValue" -> current.put((String) arguments[0], (Double) arguments[1]);
            case "DeleteCurrentWI" -> queues.values().forEach(queue -> queue.remove(current));
            case "Quit" -> quit = true;
            case "Close" -> dialog(quirks.contains(Quirk.ASKS_TO_SAVE), "Save changes?", 2 + 32 + 64);
            case "ExecVL" -> dialog(!quirks.contains(Quirk.SILENT_DIALOGS), (String) arguments[0], 1);
            default -> {
                return read(member, arguments);
            }
        }
        return null;
    }

    @Override
    public void set(String property, Object value) {
        assertThat(property)
                .isIn("Visible", "DisplayUserMessages", "SimSpeed", "ResultsCollectionPeriod", "WarmUpTime");
        if (property.equals("WarmUpTime") && quirks.contains(Quirk.NO_WARMUP)) {
            throw new Refused("read only", null);
        }
        settings.put(property, value);
    }

    @Override
    public float futureEventTime(int sequence) {
        if (sequence != 1 || quirks.contains(Quirk.NO_EVENT_LIST)) {
            throw new Refused("no such event", null);
        }
        return (float) (quirks.contains(Quirk.LATE_EVENT_LIST) ? pulse : Math.min(finish, pulse));
    }

    @Override
    public void close() {}

    private Object read(String member, Object... arguments) {
        return switch (member) {
            case "SimulationTime" -> {
                Runnable work = pending;
                pending = null;
                Optional.ofNullable(work).ifPresent(Runnable::run);
                yield (float) (now - (quirks.contains(Quirk.WARMUP_RESETS_CLOCK) && now >= warmup() ? warmup() : 0));
            }
            case "GetCurrentWILabelValue" -> current.getOrDefault(arguments[0], 0.0);
            case "SimObject" -> queues.containsKey(arguments[0]) ? new Thing(queues.get(arguments[0])) : "(None)";
            case "ResultsCount" -> 2;
            case "Results" -> new Result((Integer) arguments[0]);
            case "COMProfessional" -> true;
            case "Version" -> "fake";
            default ->
                Optional.ofNullable(settings.get(member))
                        .filter(value -> !quirks.contains(Quirk.NO_CLOCK_SETTINGS) || !member.startsWith("Clock"))
                        .orElseThrow(() -> new Refused("Simul8 has no member " + member, null));
        };
    }

    private void later(String event, Runnable work) {
        pending = () -> {
            work.run();
            events.fired(event);
        };
        if (quirks.contains(Quirk.SYNCHRONOUS)) {
            read("SimulationTime");
        }
    }

    private void reset(int set) {
        assertThat(set).isBetween(1, 30_000);
        sets.add(set);
        queues.values().forEach(List::clear);
        now = quirks.contains(Quirk.STARTS_LATE) ? 480 : 0;
        draw = quirks.contains(Quirk.AUTO_CHANGE) ? draw + 1 : quirks.contains(Quirk.IGNORES_SET) ? 0 : set;
        served = 0;
        pulse = rounded(interval);
        finish = Double.POSITIVE_INFINITY;
    }

    private void run(double time) {
        double end = quirks.contains(Quirk.RELATIVE_TIME) ? now + time : time;
        end = Math.min(end, rounded(warmup() + (Float) settings.get("ResultsCollectionPeriod")));
        misbehave(end);
        while (Math.min(finish, pulse) <= (quirks.contains(Quirk.EXCLUDES_SLICE_END) ? Math.nextDown(end) : end)) {
            now = Math.min(finish, pulse);
            if (finish == now) {
                leave(inService, "Parts");
                served += now >= warmup() ? 1 : 0;
                finish = Double.POSITIVE_INFINITY;
            } else {
                leave(new HashMap<>(), "Pulses");
                pulse = rounded(pulse + interval);
            }
            startWork();
        }
        now = end;
    }

    private void misbehave(double end) {
        while (quirks.contains(Quirk.FREEZES) && !Thread.currentThread().isInterrupted()) {
            LockSupport.park();
        }
        // A millisecond for each unit of time, during which no call is answered.
        long done = System.nanoTime() + (quirks.contains(Quirk.SLOW) ? (long) ((end - now) * 1e6) : 0);
        while (System.nanoTime() < done) {
            LockSupport.parkNanos(done - System.nanoTime());
        }
        boolean passes5 = now < 5 && end >= 5;
        dialog(passes5 && quirks.contains(Quirk.DIALOG), "The lathe needs oil", 1 + 2);
        dialog(passes5 && quirks.contains(Quirk.QUESTION), "Oil the lathe?", 32 + 64);
        dialog(passes5 && quirks.contains(Quirk.ERROR_DIALOG), "No oil", 4 + 8 + 16);
        served += quirks.contains(Quirk.LOGIC_ON_EVERY_SLICE) ? 1 : 0;
    }

    private void dialog(boolean shown, String message, int buttons) {
        if (shown) {
            answers.add(events.answer(message, buttons));
        }
    }

    private double warmup() {
        return (Float) settings.get("WarmUpTime");
    }

    private double rounded(double time) {
        return quirks.contains(Quirk.EXACT_CLOCK) ? time : (float) time;
    }

    private void leave(Map<String, Double> item, String queue) {
        if (!quirks.contains(Quirk.NO_TIME_LABEL)) {
            item.put("TandemLeft", now);
        }
        queues.get(queue).add(item);
    }

    private void startWork() {
        if (Double.isInfinite(finish) && !queues.get("in").isEmpty()) {
            inService = queues.get("in").remove(0);
            double units = inService.getOrDefault(quirks.contains(Quirk.USES_KEY) ? "TandemKey" : "Quantity", 1.0);
            finish = rounded(now + service * units);
        }
    }

    /** The first result counts jobs, and the second stands for one that depends on the random numbers. */
    private final class Result extends Thing {
        private final int number;

        Result(int number) {
            super(List.of());
            this.number = number;
        }

        @Override
        public Object call(String member, Object... arguments) {
            if (member.equals("Name")) {
                return number == 1 ? "Server. Jobs done" : "Draw";
            }
            return (float) (number == 1 ? served : draw);
        }
    }

    /** A queue. */
    private class Thing implements Automation {
        private final List<Map<String, Double>> queue;

        Thing(List<Map<String, Double>> queue) {
            this.queue = queue;
            references++;
        }

        @Override
        public Object call(String member, Object... arguments) {
            if (member.equals("AddWI")) {
                current = new HashMap<>(Map.of("unique", (double) System.nanoTime()));
                queue.add(quirks.contains(Quirk.ADDS_AT_FRONT) ? 0 : queue.size(), current);
            } else if (member.equals("SelectWI")) {
                int index = (Integer) arguments[0] - (quirks.contains(Quirk.POSITIONS_FROM_ZERO) ? 0 : 1);
                if (index < 0 || index >= queue.size()) {
                    throw new Refused("no such position", null);
                }
                current = queue.get(index);
            }
            return (float) queue.size();
        }

        @Override
        public void set(String property, Object value) {
            throw new Refused("read only", null);
        }

        @Override
        public float futureEventTime(int sequence) {
            throw new Refused("not the application", null);
        }

        @Override
        public void close() {
            references--;
        }
    }
}
