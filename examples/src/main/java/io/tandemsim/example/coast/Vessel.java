package io.tandemsim.example.coast;

import io.tandemsim.dtss.Context;
import io.tandemsim.dtss.HeightGrid;
import io.tandemsim.dtss.Model;
import io.tandemsim.dtss.Operator;
import io.tandemsim.dtss.PigeonHole;
import io.tandemsim.dtss.Title;
import io.tandemsim.dtss.Wish;
import io.tandemsim.ets.Fields;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A vessel that sails in a straight line, and turns when the operator enters "NAME course DEGREES". A vessel with a
 * {@code launch} time creates its title only at that time.
 */
public final class Vessel implements Model {
    private final Context context;
    private final double speed;
    private final double launch;
    private final Pattern order;
    private final PigeonHole orders;
    private @Nullable Title title;
    private HeightGrid.Point position;
    private double course;
    private double sailedUntil;

    public Vessel(Context context) {
        Fields settings = context.settings().fields("a vessel's settings", List.of("at", "course", "speed", "launch"));
        this.context = context;
        this.position = Position.read(settings.required("at"));
        this.course = settings.required("course").number().doubleValue();
        this.speed = settings.required("speed").number().doubleValue();
        this.launch = settings.optional("launch")
                .map(node -> node.number().doubleValue())
                .orElse(0.0);
        this.sailedUntil = launch;
        this.order = Pattern.compile("\\s*" + Pattern.quote(context.name()) + "\\s+course\\s+(\\d{1,3})\\s*");
        this.orders = context.subscribe(Wish.of(Operator.NAME).withHistory());
    }

    @Override
    public void increment(long frame) {
        double now = context.seconds(frame);
        if (now >= launch) {
            // StrictMath gives the same bits on every host, which Math does not promise.
            double distance = speed * (now - sailedUntil);
            position = new HeightGrid.Point(
                    position.x() + distance * StrictMath.sin(Math.toRadians(course)),
                    position.y() + distance * StrictMath.cos(Math.toRadians(course)),
                    position.z());
            sailedUntil = now;
            title = title == null ? context.title(Position.CATEGORY, context.name()) : title;
            title.publish(Position.encode(position));
        }
        orders.take().stream()
                .map(issue -> order.matcher(issue.text()))
                .filter(Matcher::matches)
                .forEach(matched -> {
                    course = Integer.parseInt(matched.group(1));
                    context.log("turns to " + matched.group(1));
                });
    }
}
