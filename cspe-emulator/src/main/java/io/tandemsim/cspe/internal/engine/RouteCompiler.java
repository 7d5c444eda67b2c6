package io.tandemsim.cspe.internal.engine;

import static java.util.Objects.requireNonNull;

import io.tandemsim.cspe.internal.model.CaseTable;
import io.tandemsim.cspe.internal.model.EntityConversion;
import io.tandemsim.cspe.internal.model.Product;
import io.tandemsim.cspe.internal.model.Route;
import io.tandemsim.ets.Entity;
import io.tandemsim.ets.Link;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.DiscreteProbabilityCollectionSampler;
import org.jspecify.annotations.Nullable;

/** Compiles one of a block's routes into a {@link Router}. */
final class RouteCompiler {
    private final Block block;
    private final ModelInstance model;
    private final String streamName;
    private @Nullable UniformRandomProvider stream;

    /** How many {@code set} routes have been compiled. Their numbers keep their random streams apart. */
    private int changes;

    RouteCompiler(Block block, String streamName) {
        this.streamName = streamName;
        this.block = block;
        this.model = block.model;
    }

    Router compile(Route route) {
        if (route instanceof Route.ToBlock target) {
            Block next = model.block(target.block());
            return item -> item.toBlock = next;
        }
        if (route instanceof Route.ToFederate target) {
            EntityTypeCache<Link> links =
                    new EntityTypeCache<>(type -> requireNonNull(target.links().get(type)));
            return item -> item.toLink = links.get(item);
        }
        List<Router> branches = route.branches().stream().map(this::compile).toList();
        if (route instanceof Route.Chance chance) {
            return chance(chance, branches);
        }
        if (route instanceof Route.By by) {
            return by(by, branches);
        }
        if (route instanceof Route.If test) {
            return item -> branches.get(
                            model.sharedState.value(
                                                    test.value().shared(),
                                                    test.value().row(item.entity))
                                            >= test.atLeast().valueFor(item.entity)
                                    ? 0
                                    : 1)
                    .route(item);
        }
        if (route instanceof Route.Change change) {
            return change(change, branches.get(0));
        }
        return route instanceof Route.Cycle ? cycle(branches) : copy(branches);
    }

    private static Router cycle(List<Router> branches) {
        return new Router() {
            private int turn;

            @Override
            public void route(WorkItem item) {
                Router branch = branches.get(turn);
                turn = (turn + 1) % branches.size();
                branch.route(item);
            }
        };
    }

    private Router chance(Route.Chance chance, List<Router> branches) {
        if (stream == null) {
            stream = model.stream(block.name, streamName);
        }
        DiscreteProbabilityCollectionSampler<Router> sampler = new DiscreteProbabilityCollectionSampler<>(
                stream,
                branches,
                chance.chances().stream().mapToDouble(Double::doubleValue).toArray());
        return item -> sampler.sample().route(item);
    }

    /** The first branch gets the entity itself. Each other gets a copy with an identity of its own. */
    private Router copy(List<Router> branches) {
        return item -> {
            Entity original = item.entity;
            branches.get(0).route(item);
            WorkItem last = item;
            for (int i = 1; i < branches.size(); i++) {
                while (last.nextCopy != null) {
                    last = last.nextCopy;
                }
                WorkItem copy = new WorkItem(
                        model,
                        new Entity(original.type(), model.newId(), original.created(), original.values()),
                        item.source);
                last.nextCopy = copy;
                branches.get(i).route(copy);
            }
        };
    }

    private Router by(Route.By by, List<Router> branches) {
        EntityTypeCache<CaseTable> tables = new EntityTypeCache<>(type -> new CaseTable(by, type));
        return item -> {
            CaseTable table = tables.get(item);
            Object value = table.testedValue(item.entity, item.source);
            int branch = table.branch(value);
            if (branch == CaseTable.NO_BRANCH) {
                throw block.failure(
                        by.key().place(),
                        "has no case for " + by.key().name() + " = " + CaseTable.describe(value)
                                + ". Add a case, or an 'else'");
            }
            branches.get(branch).route(item);
        };
    }

    private Router change(Route.Change change, Router next) {
        String use = streamName + " set " + ++changes;
        EntityTypeCache<UnaryOperator<Entity>> conversions = new EntityTypeCache<>(type -> {
            EntityConversion conversion = model.spec.conversion(change, type);
            Product product = conversion.product();
            AttributeSampler attributes = new AttributeSampler(block, use + " " + type.name(), product);
            return entity -> conversion.apply(entity, attributes.draw(product.values()));
        });
        return item -> {
            item.entity = conversions.get(item).apply(item.entity);
            next.route(item);
        };
    }
}
