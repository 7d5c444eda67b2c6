package io.tandemsim.cspe.internal.engine;

import io.tandemsim.csp.Answer;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;
import io.tandemsim.cspe.internal.model.BlockSpec;
import io.tandemsim.cspe.internal.stats.BlockResultsBuilder;
import io.tandemsim.cspe.internal.stats.Counter;
import io.tandemsim.cspe.internal.stats.Tally;
import io.tandemsim.ets.Entity;
import io.tandemsim.ets.Node;
import java.util.ArrayList;
import java.util.List;

/** Changes shared data for each entity that passes, and takes no time unless the entity must wait for enough. */
final class UpdateBlock extends Block {
    private final BlockSpec.Update spec;
    private final OutputPort exit;
    private final OutputPort otherwise;
    private final Counter passed;
    private final Counter refused;
    private final Tally wait;

    UpdateBlock(ModelInstance site, BlockSpec.Update spec) {
        super(site, spec.name());
        this.spec = spec;
        this.exit = new OutputPort(this, spec.to());
        this.otherwise =
                spec.otherwise().map(route -> new OutputPort(this, route, "else")).orElse(exit);
        this.passed = new Counter(site.time);
        this.refused = new Counter(site.time);
        this.wait = new Tally(site.time);
    }

    @Override
    void open() {
        exit.open();
        otherwise.open();
    }

    @Override
    void offer(WorkItem item) {
        long came = site.now();
        site.trace(this, Trace.Event.START, item.entity);
        site.desk.ask(
                spec.cell().shared(),
                spec.verb(),
                spec.cell().row(item.entity),
                spec.amount().of(item.entity),
                answer -> {
                    if (answer.kind() != Answer.Kind.WAITING) {
                        wait.add(site.now(), site.now() - came);
                        finish(item, answer);
                    }
                });
    }

    @Override
    Results.Block results(long until) {
        BlockResultsBuilder figures = new BlockResultsBuilder()
                .put("count", passed.count())
                .put("refused", refused.count())
                .put("wait", wait);
        return (spec.cell().shared().isTable()
                        ? figures
                        : figures.put("value", site.desk.value(spec.cell().shared(), "")))
                .of(name, "update");
    }

    private void finish(WorkItem item, Answer answer) {
        boolean granted = answer.kind() == Answer.Kind.GRANTED;
        (granted ? passed : refused).add(site.now());
        spec.read().ifPresent(attribute -> item.entity = holding(item.entity, attribute, answer.value()));
        site.trace(this, Trace.Event.FINISH, item.entity);
        OutputPort way = granted ? exit : otherwise;
        way.choose(item, site.executive.now());
        way.leave(item, () -> {});
    }

    private Entity holding(Entity entity, Node attribute, double value) {
        int index = entity.type().indexOf(attribute);
        Number number = switch (entity.type().attributes().get(index).type()) {
            case INT -> (Number) (int) value;
            case LONG -> (Number) (long) value;
            default -> (Number) value;
        };
        if (number.doubleValue() != value) {
            throw new ModelException(
                    site.federate,
                    attribute.place(),
                    "at time " + site.time.format(site.now()) + " the value " + value + " does not fit the attribute "
                            + attribute.name());
        }
        List<Object> values = new ArrayList<>(entity.values());
        values.set(index, number);
        return new Entity(entity.type(), entity.id(), entity.created(), values);
    }
}
