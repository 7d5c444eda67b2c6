package io.tandemsim.cli.internal.trace;

import io.tandemsim.cli.internal.text.Csv;
import io.tandemsim.csp.Trace;
import io.tandemsim.ets.Entity;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Timeline;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes one federate's events as rows of {@code trace.csv}. */
public final class TraceRows {
    private static final Map<Trace.Event, String> EVENTS = Stream.of(Trace.Event.values())
            .collect(Collectors.toMap(event -> event, event -> event.name().toLowerCase(Locale.ROOT)));

    /** Attributes are written only when an entity enters or leaves a model, which is enough to follow their values. */
    private static final Set<Trace.Event> WITH_ATTRIBUTES =
            EnumSet.of(Trace.Event.CREATE, Trace.Event.RECEIVE, Trace.Event.SEND, Trace.Event.EXIT);

    private final Timeline time;
    private final String federate;
    private final EntityCells cells;
    private long lastTicks;
    private String lastTime = "0";

    public TraceRows(Scenario scenario, Federate federate) {
        this.time = scenario.time();
        this.federate = Csv.cell(federate.name());
        this.cells = new EntityCells(scenario);
    }

    void append(StringBuilder row, long ticks, String block, Trace.Event event, Entity entity, String peer) {
        if (ticks != lastTicks) {
            lastTicks = ticks;
            lastTime = time.format(ticks);
        }
        row.append(lastTime).append(',');
        row.append(federate).append(',');
        row.append(Csv.cell(block)).append(',');
        row.append(EVENTS.get(event)).append(',');
        row.append(Csv.cell(entity.type().name())).append(',');
        row.append(cells.id(entity)).append(',');
        row.append(Csv.cell(peer)).append(',');
        if (!entity.values().isEmpty() && WITH_ATTRIBUTES.contains(event)) {
            row.append(cells.attributes(entity));
        }
        row.append('\n');
    }
}
