package io.tandemsim.cspe.internal.engine;

import io.tandemsim.csp.Answer;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;
import io.tandemsim.csp.internal.stats.BlockResultsBuilder;
import io.tandemsim.csp.internal.stats.Counter;
import io.tandemsim.csp.internal.stats.Tally;
import io.tandemsim.cspe.internal.model.BlockSpec;
import io.tandemsim.ets.Entity;
import io.tandemsim.ets.Node;
import java.util.ArrayList;
import java.util.List;

/**
 * The {@code update} block, which changes shared data for each entity that passes. It takes no time, unless the entity
 * must wait until there is enough to take.
 */
final class UpdateBlock extends Block {
    private final BlockSpec.Update spec;
    private final OutputPort output;
    private final OutputPort elseOutput;
    private final Counter passed;
    private final Counter refused;
    private final Tally wait;

    UpdateBlock(ModelInstance model, BlockSpec.Update spec) {
        super(model, spec.name());
        this.spec = spec;
        this.output = new OutputPort(this, spec.to());
        this.elseOutput = spec.otherwise()
                .map(route -> new OutputPort(this, route, "else"))
                .orElse(output);
        this.passed = new Counter(model.time);
        this.refused = new Counter(model.time);
        this.wait = new Tally(model.time);
    }

    @Override
    void open() {
        output.open();
        elseOutput.open();
    }

    @Override
    void offer(WorkItem item) {
        long arrivedAt = model.now();
        model.trace(this, Trace.Event.START, item.entity);
        model.sharedState.request(
                spec.target().shared(),
                spec.verb(),
                spec.target().row(item.entity),
                spec.amount().valueFor(item.entity),
                answer -> {
                    if (answer.kind() != Answer.Kind.WAITING) {
                        wait.add(model.now(), model.now() - arrivedAt);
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
        return (spec.target().shared().isTable()
                        ? figures
                        : figures.put(
                                "value", model.sharedState.value(spec.target().shared(), "")))
                .build(name, "update");
    }

    private void finish(WorkItem item, Answer answer) {
        boolean granted = answer.kind() == Answer.Kind.GRANTED;
        (granted ? passed : refused).add(model.now());
        spec.read().ifPresent(attribute -> item.entity = withAttribute(item.entity, attribute, answer.value()));
        model.trace(this, Trace.Event.FINISH, item.entity);
        OutputPort port = granted ? output : elseOutput;
        port.choose(item, model.executive.now());
        port.leave(item, () -> {});
    }

    private Entity withAttribute(Entity entity, Node attribute, double value) {
        int index = entity.type().indexOf(attribute);
        Number number = switch (entity.type().attributes().get(index).type()) {
            case INT -> (Number) (int) value;
            case LONG -> (Number) (long) value;
            default -> (Number) value;
        };
        if (number.doubleValue() != value) {
            throw new ModelException(
                    model.federate,
                    attribute.place(),
                    "at time " + model.time.format(model.now()) + " the value " + value + " does not fit the attribute "
                            + attribute.name() + ". Make the attribute a double");
        }
        List<Object> values = new ArrayList<>(entity.values());
        values.set(index, number);
        return new Entity(entity.type(), entity.id(), entity.created(), values);
    }
}
