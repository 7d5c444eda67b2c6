import io.tandemsim.client.Entity;
import io.tandemsim.client.Federate;
import io.tandemsim.client.Series;
import io.tandemsim.client.Tally;
import io.tandemsim.client.Values;
import java.nio.file.Paths;
import java.util.ArrayDeque;
import java.util.Locale;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** One server, in a locale with decimal commas and a dotless i. Its settings choose its loop, and what goes wrong. Oven.cs is its twin. */
final class Oven {
    private final EventList events = new EventList();
    private final Queue<Entity> queue = new ArrayDeque<>();
    private final Federate federate;
    private final Values settings;
    private final String mishap;
    private final Tally finishes;
    private final Series inside;
    private int finished;
    private boolean over;

    private Oven(String[] arguments) {
        federate = arguments.length == 0
                ? Federate.connect(events::now)
                : arguments.length == 1
                        ? Federate.attach(events::now, Paths.get(arguments[0]))
                        : Federate.connect(events::now, Paths.get(arguments[0]), arguments[1]);
        settings = federate.settings();
        mishap = settings.has("mishap") ? settings.getString("mishap") : "";
        events.runThrough(settings.has("clock") ? settings.getDouble("clock") : 0);
        finishes = federate.tally("finishes");
        inside = federate.series("inside", 0);
        federate.figure("oven", "count", () -> finished);
        federate.figure("run", "clock", events::now);
        federate.figure("run", "replication", federate::replication);
        federate.figure("run", "seed", federate::seed);
        federate.onWarmup(() -> finished = 0);
        if (!mishap.equals("handler")) {
            federate.onArrival("door", this::receive);
        }
        federate.onArrival("Giris\u0327", this::show);
    }

    public static void main(String[] arguments) {
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        Oven oven = new Oven(arguments);
        if (oven.settings.has("order")) {
            oven.sendOrder(oven.settings.getValues("order"));
        }
        oven.run(oven.settings.has("loop") ? oven.settings.getString("loop") : "");
    }

    private void run(String loop) {
        if (loop.equals("unknown_events")) {
            while (federate.advance()) {
                events.runThrough(federate.granted());
            }
        } else if (loop.equals("within_events")) {
            events.after(0, this::synchronise);
            while (!over) {
                events.runThrough(events.nextTime());
            }
        } else {
            federate.run(events::nextTime, this::runThrough); // handler, early, late, stuck
        }
    }

    private void synchronise() {
        over = !federate.advance(events.nextTime());
        if (!over) {
            events.after(Math.max(0, federate.granted() - events.now()), this::synchronise);
        }
    }

    private void runThrough(double time) {
        boolean hasEvent = events.nextTime() <= time;
        if (!(mishap.equals("early") && !hasEvent) && !(mishap.equals("stuck") && hasEvent)) {
            events.runThrough(mishap.equals("late") ? time + 1000.5 : time);
        }
    }

    private void receive(Entity part) {
        queue.add(part);
        inside.add(1);
        if (queue.size() == 1) {
            work(0);
        }
    }

    private void work(int stage) {
        if (stage < settings.getList("stages", Double.class).size()) {
            events.after(settings.getList("stages", Double.class).get(stage), () -> work(stage + 1));
            return;
        }
        goWrong(queue.element());
        federate.send("Shop", queue.remove());
        finished++;
        finishes.add(events.now());
        inside.add(-1);
        if (!queue.isEmpty()) {
            work(0);
        }
    }

    private void goWrong(Entity part) {
        switch (mishap) {
            case "throws":
                throw new IllegalStateException("the oven is cold"); // throws
            case "link":
                federate.send("Shoq", part); // link
                break;
            case "attribute":
                federate.send("Shop", part.set("sise", 1)); // attribute
                break;
            case "type":
                federate.exit("scrap", new Entity("Prat")); // type
                break;
            case "delay":
                federate.send("Shop", part, -0.5); // delay
                break;
            case "setting":
                settings.getInt("stagse"); // setting
                break;
            case "fraction":
                part.set("size", 2.5).getInt("size"); // fraction
                break;
            case "absent":
                part.getDouble("due"); // absent
                break;
            case "slow":
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(350));
                break;
            default:
                break;
        }
    }

    private void sendOrder(Values given) {
        Entity order = new Entity("Order")
                .set("gro\u0308sse", 0.1f)
                .set("serial", given.getLong("serial"))
                .set("label", given.getString("label") + "\n\"\\")
                .set("route", given.getList("route", String.class))
                .set("masses", new double[] {1.0 / 3, -2e-300, Double.POSITIVE_INFINITY})
                .set("due", Optional.empty())
                .set("urgent", Optional.of(given.getBoolean("urgent")));
        federate.send("Shop", order, 1.5);
        order.set("serial", 0);
    }

    private void show(Entity order) {
        System.out.println(order.id() + " " + order.getLong("serial") + " " + order.getString("label"));
        System.out.println(String.join("+", order.getList("route", String.class)));
        federate.figure("order", "size", () -> order.getDouble("gr\u00f6sse"));
        for (int i = 0; i < 2; i++) {
            double mass = order.getList("masses", Double.class).get(i);
            federate.figure("order", "mass" + i, () -> mass);
        }
        boolean right = order.getList("masses", Double.class).get(2).isInfinite() && order.getBoolean("urgent");
        federate.figure("order", "right", () -> right && !order.has("due") ? 1 : 0);
        federate.exit("filed", order);
    }
}
