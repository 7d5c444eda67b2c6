package io.tandemsim.example.coast;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tandemsim.dtss.Context;
import io.tandemsim.dtss.HeightGrid;
import io.tandemsim.dtss.Issue;
import io.tandemsim.dtss.LineOfSight;
import io.tandemsim.dtss.Model;
import io.tandemsim.dtss.PigeonHole;
import io.tandemsim.dtss.Title;
import io.tandemsim.dtss.Wish;
import io.tandemsim.ets.Fields;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A radar that checks the vessels in its range on each sweep. It reports each vessel that appears or vanishes, over a
 * radio link with a delay.
 */
public final class Radar implements Model {
    static final String REPORTS = "report";

    private final HeightGrid.Point mast;
    private final double range;
    private final int radioDelay;
    private final PigeonHole vessels;
    private final LineOfSight.Client sight;
    private final Title radio;
    private final Set<String> contacts = new HashSet<>();

    public Radar(Context context) {
        Fields settings = context.settings().fields("a radar's settings", List.of("at", "range", "radio_delay"));
        this.mast = Position.read(settings.required("at"));
        this.range = settings.required("range").number().doubleValue();
        this.radioDelay = (int) settings.required("radio_delay").integer(0, 1_000_000);
        // Vessels move in every frame, but the radar needs their positions only in every tenth.
        this.vessels = context.subscribe(Wish.of(Position.CATEGORY).every(10));
        this.sight = new LineOfSight.Client(context);
        this.radio = context.title(REPORTS, context.name());
    }

    @Override
    public void increment(long frame) {
        sight.answers().forEach(answer -> note(answer.subject(), answer.visible()));
        for (Issue vessel : vessels.issues()) {
            HeightGrid.Point position = Position.decode(vessel);
            if (StrictMath.hypot(position.x() - mast.x(), position.y() - mast.y()) <= range) {
                sight.ask(vessel.name(), mast, position);
            } else {
                note(vessel.name(), false);
            }
        }
    }

    private void note(String vessel, boolean visible) {
        if (visible ? contacts.add(vessel) : contacts.remove(vessel)) {
            radio.publish(((visible ? "contact " : "lost ") + vessel).getBytes(UTF_8), radioDelay);
        }
    }
}
