package io.tandemsim.csp.internal.check;

import io.tandemsim.csp.Lookahead;
import io.tandemsim.csp.Sync;
import io.tandemsim.csp.internal.handler.FederateBinding;
import io.tandemsim.csp.internal.handler.SyncRules;
import io.tandemsim.csp.internal.sharing.SharingPlan;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.Timeline;
import io.tandemsim.rti.HlaPlan;
import io.tandemsim.rti.HlaRti;
import io.tandemsim.rti.RefusedException;
import java.util.Comparator;
import java.util.Optional;

/** Refuses a scenario that an IEEE 1516e RTI could not run exactly, before any federate has joined. */
public final class HlaLimits {
    private static final long MOST_STEPS = 1_000_000_000;
    private static final long MANY_STEPS = 1_000_000;

    private static final String REMEDY = ". Give it more travel, or use Tandem's own RTI";

    private HlaLimits() {}

    public static void checkSync(HlaRti rti, Sync sync) {
        if (SyncRules.isPeerToPeer(sync)) {
            throw new RefusedException(
                    "CMB keeps time with no RTI, so it cannot run on " + rti.name() + ". Use --sync tar");
        }
        if (sync == Sync.NER && rti.nextEventFault().isPresent()) {
            throw new RefusedException("NER would give wrong results on " + rti.name() + ": "
                    + rti.nextEventFault().get() + ". Use --sync tar, the default here");
        }
    }

    public static void checkSharing(SharingPlan sharing, Federate federate) {
        sharing.needOfNer(federate).ifPresent(need -> {
            throw new RefusedException(need + ", which an IEEE 1516e RTI cannot keep. Use Tandem's own RTI");
        });
    }

    public static void checkLinks(FederateBinding binding) {
        for (Lookahead lookahead : binding.outgoing()) {
            if (lookahead.ticks() == 0) {
                throw new ScenarioException(
                        lookahead.link().place(),
                        "link " + lookahead.link()
                                + " has zero lookahead. An IEEE 1516e RTI has no rounds within an instant, so it cannot give the sequential result"
                                + REMEDY);
            }
        }
    }

    public static void checkEnd(Timeline time) {
        if (time.end() > HlaPlan.MOST_TICKS) {
            throw new RefusedException(
                    "the RTI keeps time in doubles, which cannot be trusted with a resolution of " + time.format(1)
                            + " beyond time " + time.format(HlaPlan.MOST_TICKS) + ". Choose a coarser time.resolution");
        }
    }

    /** Looks at a federate's least lookahead, which is the only one that HLA knows, and warns if it will be slow. */
    public static Optional<String> checkLookahead(HlaPlan plan, FederateBinding binding, Timeline time) {
        return binding.outgoing().stream()
                .min(Comparator.comparingLong(Lookahead::ticks))
                .flatMap(least -> judge(plan, least, time));
    }

    private static Optional<String> judge(HlaPlan plan, Lookahead least, Timeline time) {
        Link link = least.link();
        long steps = plan.pace() == HlaPlan.Pace.NER ? 0 : plan.end() / plan.step(least.ticks());
        String problem = "link " + link + " has a lookahead of only " + time.format(least.ticks()) + ", so TAR needs "
                + steps + " steps to reach the end" + REMEDY;
        if (steps > MOST_STEPS) {
            throw new ScenarioException(link.place(), problem);
        }
        return steps > MANY_STEPS ? Optional.of(link.place() + ": " + problem) : Optional.empty();
    }
}
