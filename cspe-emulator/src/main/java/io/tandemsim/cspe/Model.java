package io.tandemsim.cspe;

import io.tandemsim.csp.Notice;
import io.tandemsim.ets.Distribution;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One federate's checked model.
 *
 * @param blocks by name, in file order
 * @param entries the block that each incoming link delivers to
 */
record Model(Federate federate, Map<String, BlockSpec> blocks, Map<Link, BlockSpec> entries, Flow flow) {
    List<BlockSpec.Resource> resources() {
        return blocks.values().stream()
                .flatMap(block ->
                        block instanceof BlockSpec.Station station ? station.resource().stream() : Stream.empty())
                .toList();
    }

    /** The least notice among the blocks that feed a link. */
    Notice notice(Link link) {
        return flow.feeders(link).stream()
                .map(Model::noticeFrom)
                .min(Comparator.comparingLong(Notice::ticks))
                .orElse(Notice.UNUSED);
    }

    private static Notice noticeFrom(BlockSpec block) {
        if (!(block instanceof BlockSpec.Timed timed)) {
            return new Notice(0, "straight from source " + block.name());
        }
        if (!timed.canAnnounce()) {
            return new Notice(0, "entities can overtake at " + block.name() + ", so its cycle must wait for the end");
        }
        boolean fixed = timed.durations().stream().allMatch(Distribution::isFixed);
        return new Notice(
                timed.durations().stream().mapToLong(Distribution::least).sum(),
                (fixed ? "work at " : "least work at ") + block.name());
    }
}
