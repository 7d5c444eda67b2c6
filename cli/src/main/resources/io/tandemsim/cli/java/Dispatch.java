import io.tandemsim.client.Entity;
import io.tandemsim.client.Federate;
import io.tandemsim.client.Tally;
import java.util.ArrayDeque;
import java.util.Queue;

/** Parts come from the workshop, and are packed. This model keeps its own loop, and asks Tandem how far it may run. */
final class Dispatch {
    private final EventList events = new EventList();
    private final Federate federate = Federate.connect(events::now);
    private final Queue<Entity> parts = new ArrayDeque<>();
    private final Tally weights = federate.tally("weight shipped");
    private int idlePackers = federate.settings().getInt("packers");

    public static void main(String[] arguments) {
        new Dispatch().run();
    }

    private void run() {
        federate.onArrival("dock", part -> {
            parts.add(part);
            startPacking();
        });
        while (federate.advance(events.nextTime())) {
            events.runThrough(federate.granted());
        }
        System.out.println("Parts still waiting: " + parts.size()); // What a model prints is kept with the results.
    }

    private void startPacking() {
        if (idlePackers > 0 && !parts.isEmpty()) {
            Entity part = parts.remove();
            idlePackers--;
            events.after(1.5 * part.getDouble("weight"), () -> {
                weights.add(part.getDouble("weight"));
                federate.exit("shipped", part); // The report counts these, and their time in the system.
                idlePackers++;
                startPacking();
            });
        }
    }
}
