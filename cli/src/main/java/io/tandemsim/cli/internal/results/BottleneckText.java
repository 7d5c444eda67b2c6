package io.tandemsim.cli.internal.results;

import io.tandemsim.cli.internal.bottleneck.Bottleneck;
import io.tandemsim.cli.internal.bottleneck.Constraint;
import io.tandemsim.cli.internal.results.Headline.Tile;
import io.tandemsim.cli.internal.text.Formats;
import java.util.ArrayList;
import java.util.List;

/** Says what limits the flow, and what would relieve it. */
final class BottleneckText {
    private static final int MOST_NAMES = 3;

    private BottleneckText() {}

    /** If demand is the limit, the busiest station has a tile of its own, so that nobody takes it for a bottleneck. */
    static List<Tile> of(Report report) {
        if (!report.study().gridlocks().isEmpty()) {
            return List.of(tile("Bottleneck", "Gridlock", "Blocks that wait for each other stop the flow."));
        }
        Bottleneck found = report.study().bottleneck(report.scenario());
        List<Constraint> constraints = found.constraints();
        if (constraints.isEmpty()) {
            return none(found);
        }
        String advice = constraints.size() == 1
                ? advice(constraints.get(0))
                : "They limit the flow together, so adding to just one of them may change little.";
        String others = found.others().isEmpty() ? "" : " Also short of capacity: " + names(found.others()) + ".";
        return List.of(tile("Bottleneck", names(constraints), advice + others + unseen(found)));
    }

    private static List<Tile> none(Bottleneck found) {
        List<Tile> tiles = new ArrayList<>();
        found.busiest()
                .ifPresent(busiest -> tiles.add(tile(
                        "Busiest",
                        busiest.name(),
                        "It uses " + Formats.percent(busiest.load()) + " of its capacity.")));
        if (!found.others().isEmpty()) {
            tiles.add(
                    0,
                    tile(
                            "Falling behind",
                            names(found.others()),
                            "Work waits there, but an assembly further on lacks the other parts for more."));
        }
        if (found.unseen().isEmpty()) {
            tiles.add(
                    tile("Bottleneck", "None", "Demand sets the throughput, so more capacity would hardly raise it."));
        } else if (!tiles.isEmpty()) {
            tiles.add(tile("Bottleneck", "None found", unseen(found).strip()));
        }
        return tiles;
    }

    private static String advice(Constraint constraint) {
        String load = Formats.percent(constraint.load());
        return switch (constraint.kind()) {
            case SERVERS -> "Its servers are " + load + " busy. Another server should raise the throughput.";
            case SHIFTS ->
                "Its servers are " + load
                        + " busy while on duty. More servers or longer shifts should raise the throughput.";
            case RESOURCE -> "This resource is " + load + " busy. Another unit should raise the throughput.";
            case CONVEYOR ->
                "Entities cannot get on this conveyor soon enough. A faster belt should raise the throughput.";
            case PLACES ->
                "Entities on their way keep " + load
                        + " of its places. A larger capacity or a shorter journey should raise the throughput.";
            case PARTS -> "Its places are full of parts that wait for others, which cannot get in.";
            case DATA -> "Entities wait to take more from it than is added.";
            case LOOP -> "Its entities seldom wait for a server. More of them should raise the throughput.";
            case ENTRY -> "It is often full, and holds up what is sent to it. Its figures do not say why.";
        };
    }

    private static String unseen(Bottleneck found) {
        return found.unseen().isEmpty() ? "" : " Tandem cannot see every queue in " + list(found.unseen()) + ".";
    }

    private static String names(List<Constraint> constraints) {
        return list(constraints.stream()
                .map(constraint -> switch (constraint.kind()) {
                    case PLACES -> "Places at " + constraint.name();
                    case LOOP -> "Loop through " + constraint.name();
                    default -> constraint.name();
                })
                .toList());
    }

    private static String list(List<String> names) {
        int last = Math.min(names.size() - 1, MOST_NAMES);
        return last == 0
                ? names.get(0)
                : String.join(", ", names.subList(0, last)) + " and "
                        + (names.size() - last == 1 ? names.get(last) : "others");
    }

    private static Tile tile(String label, String value, String note) {
        return new Tile(label, value, note, List.of());
    }
}
