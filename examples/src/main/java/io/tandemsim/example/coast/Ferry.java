package io.tandemsim.example.coast;

import io.tandemsim.dtss.Context;
import io.tandemsim.dtss.Hybrid;
import io.tandemsim.dtss.Model;
import io.tandemsim.dtss.PigeonHole;
import io.tandemsim.dtss.Title;
import io.tandemsim.dtss.Wish;
import io.tandemsim.ets.Fields;
import java.util.ArrayList;
import java.util.List;

/**
 * A ferry for a {@link Hybrid} world. It loads the entities that wait at its quay, crosses against a gusty current,
 * unloads them to a federate, and sails back.
 */
public final class Ferry implements Model {
    private final Context context;
    private final double width;
    private final double speed;
    private final double gusts;
    private final int capacity;
    private final PigeonHole quay;
    private final Title landing;
    private final List<String> deck = new ArrayList<>();

    /** The distance that the ferry has sailed on its present round trip. */
    private double sailed;

    public Ferry(Context context) {
        Fields settings =
                context.settings().fields("a ferry's settings", List.of("width", "speed", "gusts", "capacity", "to"));
        this.context = context;
        this.width = settings.required("width").number().doubleValue();
        this.speed = settings.required("speed").number().doubleValue();
        this.gusts = settings.required("gusts").number().doubleValue();
        this.capacity = (int) settings.required("capacity").integer(1, 1000);
        this.quay = context.subscribe(Wish.of(Hybrid.ARRIVALS).withHistory());
        this.landing = context.title(Hybrid.DEPARTURES, settings.required("to").name());
    }

    @Override
    public void increment(long frame) {
        if (sailed == 0 && deck.isEmpty()) {
            quay.issues().stream().limit(capacity).forEach(issue -> {
                deck.add(issue.text());
                quay.delete(issue);
            });
            return;
        }
        sailed += (speed - gusts * context.random().nextDouble()) * context.seconds(1);
        if (sailed >= width) {
            deck.forEach(landing::publish);
            deck.clear();
        }
        if (sailed >= 2 * width) {
            sailed = 0;
        }
    }
}
