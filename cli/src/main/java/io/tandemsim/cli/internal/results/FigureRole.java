package io.tandemsim.cli.internal.results;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Where a figure is shown. That depends on its name and its block's type, whichever package gave it. */
public enum FigureRole {
    /** In a column of the table of blocks, as a number. */
    MAIN,
    /** In a column of the table of blocks, as a percentage. */
    SHARE,
    /** In a column of the table of tallies and levels. */
    TALLY,
    /** A usual figure of its type that is seldom wanted, such as the least wait. */
    DETAIL,
    /** A figure that means something only to the modeller, and is listed by name. */
    OWN;

    private static final Set<String> MAIN_FIGURES =
            Set.of("count", "lost", "queue.mean", "wait.mean", "time_in_system.mean");
    private static final Set<String> TALLY_FIGURES = Set.of("count", "mean", "sd", "min", "max", "last");
    private static final List<String> OF_QUEUES = List.of("wait.sd", "wait.min", "wait.max", "queue.max");
    private static final Set<String> WITH_QUEUES =
            Set.of("station", "assemble", "conveyor", "update", "store", "resource");
    private static final Set<String> OF_SHIFTS = Set.of("overtime", "servers.mean");
    private static final Map<String, Set<String>> DETAILS = Map.of(
            "sink",
            Set.of("time_in_system.sd", "time_in_system.min", "time_in_system.max"),
            "delay",
            Set.of("contents.mean", "contents.max"),
            "resource",
            Set.of("units"),
            "station",
            OF_SHIFTS,
            "assemble",
            OF_SHIFTS,
            "update",
            Set.of("refused", "value"),
            "conveyor",
            Set.of("ride.mean", "ride.sd", "ride.min", "ride.max", "contents.mean", "contents.max"));

    /** The outputs that JaamSim reports for every block of a type. Those that matter most also come under Tandem's names. */
    private static final Pattern OF_JAAMSIM =
            Pattern.compile("Number(Added|Processed|Reneged|Removed|OfSamples)|Utilisation"
                    + "|Commitment|Availability|Reliability|TotalTime(InCycle)?|AverageQueueTime|StateTimes\\..*"
                    + "|(QueueLength|UnitsInUse)(Average|StandardDeviation|Minimum|Maximum)|Units(Seized|Released)");

    /** A {@code utilisation} of 85 is not the share that Tandem means by that name, so the value matters too. */
    public static FigureRole of(String type, String figure, double value) {
        if (type.equals("tally") || type.equals("level")) {
            return TALLY_FIGURES.contains(figure) ? TALLY : OWN;
        }
        if (figure.equals("utilisation") || figure.equals("blocked")) {
            return isShareOfTime(type, value) ? SHARE : OWN;
        }
        if (figure.equals("overtime") && (type.equals("station") || type.equals("assemble"))) {
            return SHARE;
        }
        if (MAIN_FIGURES.contains(figure)) {
            return MAIN;
        }
        return isUsual(type, figure) ? DETAIL : OWN;
    }

    /** Whether blocks of this type always have the figure, so that the modeller has not asked for it. */
    private static boolean isUsual(String type, String figure) {
        return (WITH_QUEUES.contains(type) && OF_QUEUES.contains(figure))
                || DETAILS.getOrDefault(type, Set.of()).contains(figure)
                || OF_JAAMSIM.matcher(figure).matches()
                || type.equals("SimEntity");
    }

    /** A store's utilisation says how full it is, so it does not belong under "Busy". */
    private static boolean isShareOfTime(String type, double value) {
        return !type.equals("store") && !(value < 0 || value > 1.05);
    }

    static FigureRole of(BlockStudy block, String figure) {
        return of(block.type, figure, block.mean(figure));
    }
}
