package io.tandemsim.cspe;

import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;

/** Takes entities out of the system. */
final class Sink extends Block {
    private final Tally timeInSystem;
    private long total;

    Sink(Site site, String name) {
        super(site, name);
        this.timeInSystem = new Tally(site.time);
    }

    @Override
    void offer(Item item) {
        timeInSystem.add(site.now(), site.now() - item.entity.created());
        site.trace(this, Trace.Event.EXIT, item.entity);
        total++;
        changed();
    }

    @Override
    long total() {
        return total;
    }

    @Override
    Results.Block results(long until) {
        return new Figures()
                .put("count", timeInSystem.count())
                .put("time_in_system", timeInSystem)
                .of(name, "sink");
    }
}
