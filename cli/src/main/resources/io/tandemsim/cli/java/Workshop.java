import io.tandemsim.client.Entity;
import io.tandemsim.client.Federate;
import io.tandemsim.client.Series;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.Random;

/** Orders come at random, queue for a machine, and leave as parts. Tandem drives this model. */
final class Workshop {
    private final EventList events = new EventList();
    private final Federate federate = Federate.connect(events::now);
    private final Random random = new Random(federate.seed()); // Each replication has numbers of its own.
    private final Queue<Entity> orders = new ArrayDeque<>();
    private final Series waiting = federate.series("orders waiting", 0); // The report has its mean and a chart.
    private int idleMachines = federate.settings().getInt("machines");

    public static void main(String[] arguments) {
        Workshop model = new Workshop();
        model.awaitOrder();
        model.federate.run(model.events::nextTime, model.events::runThrough);
    }

    private void awaitOrder() {
        double gap = -federate.settings().getDouble("minutes_between_orders") * Math.log(1 - random.nextDouble());
        events.after(gap, () -> {
            orders.add(new Entity("Part", events.now()).set("weight", 1 + 4 * random.nextDouble()));
            startWork();
            awaitOrder();
        });
    }

    private void startWork() {
        if (idleMachines > 0 && !orders.isEmpty()) {
            Entity part = orders.remove();
            idleMachines--;
            events.after(5 + 9 * random.nextDouble(), () -> {
                federate.send("Dispatch", part);
                idleMachines++;
                startWork();
            });
        }
        waiting.set(orders.size());
    }
}
