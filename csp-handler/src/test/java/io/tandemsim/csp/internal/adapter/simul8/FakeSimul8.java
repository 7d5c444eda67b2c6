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
        DIES
    }

    final Set<Thread> callers = new HashSet<>();
    int references;
    boolean quit;

    private final Set<Quirk> quirks;
    private final Map<String, List<Map<String, Double>>> queues =
            Map.of("in", new ArrayList<>(), "Parts", new ArrayList<>(), "Pulses", new ArrayList<>());
    private Events events;
    private Runnable pending;
    private Map<String, Double> current;
    private Map<String, Double> inService;
    private float now;
    private float finish;
    private float pulse;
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
            case "ResetSim" -> later("Reset", this::reset);
            case "RunSim" ->
                later(
                        quirks.contains(Quirk.NO_END_RUN) ? "nothing" : "EndRun",
                        () -> run(((Double) arguments[0]).floatValue()));
            case "CPhase" -> startWork();
            case "SetCurrentWILabelValue" -> current.put((String) arguments[0], (Double) arguments[1]);
            case "DeleteCurrentWI" -> queues.values().forEach(queue -> queue.remove(current));
            case "Quit", "Close" -> quit = member.equals("Quit");
            default -> {
                return read(member, arguments);
            }
        }
        return null;
    }

    @Override
    public void set(String property, Object value) {
        assertThat(property).isIn("Visible", "DisplayUserMessages", "SimSpeed", "ResultsCollectionPeriod");
    }

    @Override
    public float futureEventTime(int sequence) {
        if (sequence != 1 || quirks.contains(Quirk.NO_EVENT_LIST)) {
            throw new Refused("no such event", null);
        }
        return quirks.contains(Quirk.LATE_EVENT_LIST) ? pulse : Math.min(finish, pulse);
    }

    @Override
    public void close() {}

    private Object read(String member, Object... arguments) {
        return switch (member) {
            case "SimulationTime" -> {
                Runnable work = pending;
                pending = null;
                Optional.ofNullable(work).ifPresent(Runnable::run);
                yield now;
            }
            case "GetCurrentWILabelValue" -> current.getOrDefault(arguments[0], 0.0);
            case "SimObject" -> queues.containsKey(arguments[0]) ? new Thing(queues.get(arguments[0])) : "(None)";
            case "ResultsCount" -> 1;
            case "Results" -> new Thing(null);
            case "COMProfessional" -> true;
            case "Version" -> "fake";
            default -> throw new Refused("Simul8 has no member " + member, null);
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

    private void reset() {
        queues.values().forEach(List::clear);
        now = 0;
        served = 0;
        pulse = 10;
        finish = Float.POSITIVE_INFINITY;
    }

    private void run(float time) {
        float end = quirks.contains(Quirk.RELATIVE_TIME) ? now + time : time;
        while (quirks.contains(Quirk.FREEZES) && !Thread.currentThread().isInterrupted()) {
            LockSupport.park();
        }
        if (quirks.contains(Quirk.DIALOG) && now < 5 && end >= 5) {
            events.answer("The lathe needs oil");
        }
        served += quirks.contains(Quirk.LOGIC_ON_EVERY_SLICE) ? 1 : 0;
        while (Math.min(finish, pulse) <= (quirks.contains(Quirk.EXCLUDES_SLICE_END) ? Math.nextDown(end) : end)) {
            now = Math.min(finish, pulse);
            if (finish == now) {
                leave(inService, "Parts");
                served++;
                finish = Float.POSITIVE_INFINITY;
            } else {
                leave(new HashMap<>(), "Pulses");
                pulse += 10;
            }
            startWork();
        }
        now = end;
    }

    private void leave(Map<String, Double> item, String queue) {
        if (!quirks.contains(Quirk.NO_TIME_LABEL)) {
            item.put("TandemLeft", (double) now);
        }
        queues.get(queue).add(item);
    }

    private void startWork() {
        if (Float.isInfinite(finish) && !queues.get("in").isEmpty()) {
            inService = queues.get("in").remove(0);
            finish = now + 0.75f;
        }
    }

    /** A queue, or with none the one result. */
    private final class Thing implements Automation {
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
            return switch (member) {
                case "Name" -> "Server. Jobs done";
                case "Value" -> (float) served;
                default -> (float) queue.size();
            };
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
