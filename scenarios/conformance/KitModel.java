import io.tandemsim.client.Entity;
import io.tandemsim.client.Federate;
import java.util.ArrayDeque;
import java.util.Queue;

/** The conformance kit's model for the Java client. Tandem drives it, unless the setting {@code own_loop} is given. */
final class KitModel {
    private final Federate federate = Federate.connect(() -> this.now);
    private final Queue<Entity> queue = new ArrayDeque<>();
    private double now;
    private double nextFinish = Double.POSITIVE_INFINITY;
    private double nextPulse = 10;

    public static void main(String[] arguments) {
        KitModel model = new KitModel();
        Federate federate = model.federate;
        federate.onArrival("in", model::receive);
        if (federate.settings().has("own_loop")) {
            while (federate.advance()) {
                model.runThrough(federate.granted());
            }
        } else {
            federate.run(model::nextTime, model::runThrough);
        }
    }

    private void receive(Entity part) {
        queue.add(part);
        nextFinish = Math.min(nextFinish, now + 0.75);
    }

    private double nextTime() {
        return Math.min(nextFinish, nextPulse);
    }

    private void runThrough(double time) {
        while (nextTime() <= time) {
            now = nextTime();
            if (now == nextFinish) {
                federate.send("Kit", queue.remove());
                nextFinish = queue.isEmpty() ? Double.POSITIVE_INFINITY : now + 0.75;
            } else {
                federate.send("Kit", new Entity("Pulse"));
                nextPulse += 10;
            }
        }
        now = time;
    }
}
