package io.tandemsim.cli.internal.results;

import static java.util.Objects.requireNonNull;

import io.tandemsim.cli.internal.bottleneck.Constraint;
import io.tandemsim.cli.internal.text.Formats;
import io.tandemsim.csp.Lookahead;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Shared;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lays the federation out for {@code report.html}: federates and shared things round an ellipse, with an arrow for each flow. */
final class FederationDiagram {
    private static final int MOST_NODES = 250;
    private static final int MOST_ARROWS = 1000;

    /** With more nodes or arrows than these limits, their labels appear only under the pointer. */
    private static final int MOST_NAMED = 16;

    private static final int MOST_LABELLED = 14;

    private static final int LONGEST_NAME = 18;
    private static final double WIDTH = 960;

    private record Point(double x, double y) {
        Point towards(Point other, double share) {
            return new Point(x + share * (other.x - x), y + share * (other.y - y));
        }

        String text() {
            return Math.round(x) + " " + Math.round(y);
        }
    }

    private final Report report;
    private final Map<Object, Point> places = new LinkedHashMap<>();
    private final double height;
    private final double halfWidth;
    private final double halfHeight;

    private FederationDiagram(Report report, List<Object> nodes) {
        this.report = report;
        this.height = nodes.size() <= 2 ? 150 : nodes.size() == 3 ? 280 : nodes.size() == 4 ? 380 : 460;
        this.halfWidth = nodes.size() <= MOST_NAMED ? 68 : 4;
        this.halfHeight = nodes.size() <= MOST_NAMED ? 17 : 4;
        Optional<Federate> hub = hub(report.scenario());
        List<Object> ring =
                nodes.stream().filter(node -> !hub.equals(Optional.of(node))).toList();
        for (Object node : ring) {
            double angle = 2 * Math.PI * places.size() / ring.size();
            places.put(
                    node,
                    new Point(
                            WIDTH / 2 - (ring.size() == 1 ? 0 : WIDTH / 2 - 110) * Math.cos(angle),
                            height / 2 - (height / 2 - 24) * Math.sin(angle)));
        }
        hub.ifPresent(federate -> places.put(federate, new Point(WIDTH / 2, height / 2)));
    }

    /** A federate that is at one end of every link, to three others or more, goes in the middle. */
    private static Optional<Federate> hub(Scenario scenario) {
        List<Link> links = scenario.links();
        return links.stream()
                                .flatMap(link -> Stream.of(link.from(), link.to()))
                                .distinct()
                                .count()
                        < 4
                ? Optional.empty()
                : Stream.of(links.get(0).from(), links.get(0).to())
                        .filter(end -> links.stream()
                                .allMatch(link ->
                                        link.from().equals(end) || link.to().equals(end)))
                        .findFirst();
    }

    /** Returns the values that the template draws, or nothing if the federation is too large to draw. */
    static List<Map<String, Object>> of(Report report) {
        Collection<Federate> federates = report.scenario().federates().values();
        List<Object> nodes = Stream.<Object>concat(
                        federates.stream(),
                        federates.stream()
                                .flatMap(federate -> named(report, federate))
                                .distinct())
                .toList();
        if (nodes.size() > MOST_NODES || report.scenario().links().size() > MOST_ARROWS) {
            return List.of();
        }
        FederationDiagram diagram = new FederationDiagram(report, nodes);
        List<Map<String, Object>> boxes = nodes.stream().map(diagram::box).toList();
        return List.of(Map.of(
                "orange",
                boxes.stream().anyMatch(box -> String.valueOf(box.get("kind")).endsWith("bottleneck")),
                "dashed",
                nodes.size() > federates.size(),
                "counted",
                !report.study().links().isEmpty(),
                "height",
                Math.round(diagram.height),
                "ties",
                diagram.ties(),
                "arrows",
                diagram.arrows(),
                "nodes",
                boxes));
    }

    private static Stream<Constraint> bottleneck(Report report) {
        return report.study().gridlocks().isEmpty()
                ? report.study().bottleneck(report.scenario()).constraints().stream()
                : Stream.empty();
    }

    private static Stream<Shared> named(Report report, Federate federate) {
        return report.sharedBy(federate).stream().filter(shared -> shared.kind() != Shared.Kind.PLACES);
    }

    private Map<String, Object> box(Object node) {
        String name = node instanceof Federate federate ? federate.name() : ((Shared) node).name();
        boolean bottleneck = bottleneck(report)
                .anyMatch(constraint -> node instanceof Shared
                        ? constraint.federate().isEmpty() && constraint.name().equals(name)
                        : constraint.federate().equals(name));
        String brief = name.codePointCount(0, name.length()) > LONGEST_NAME
                ? name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME - 1)) + "\u2026"
                : name;
        return Map.of(
                "at",
                at(node).text(),
                "halfWidth",
                halfWidth,
                "halfHeight",
                halfHeight,
                "width",
                2 * halfWidth,
                "tall",
                2 * halfHeight,
                "kind",
                (node instanceof Shared ? "shared" : "federate") + (bottleneck ? " bottleneck" : ""),
                "name",
                places.size() <= MOST_NAMED ? brief : "",
                "hint",
                node instanceof Shared ? node.toString() : name);
    }

    private List<String> ties() {
        return report.scenario().federates().values().stream()
                .flatMap(federate -> named(report, federate)
                        .map(shared ->
                                "M" + at(federate).text() + " L" + at(shared).text()))
                .limit(MOST_ARROWS)
                .toList();
    }

    /**
     * All the links from one federate to another make one arrow. It curves to its left, so that it does not overlap the
     * arrow in the other direction.
     */
    private List<Map<String, Object>> arrows() {
        Map<Link, Sample> counts = report.study().links();
        Map<Link, Lookahead> lookaheads = report.lookaheads();
        Collection<List<Link>> pairs = report.scenario().links().stream()
                .collect(Collectors.groupingBy(
                        link -> List.of(link.from(), link.to()), LinkedHashMap::new, Collectors.toList()))
                .values();
        ToDoubleFunction<List<Link>> flow = links -> links.stream()
                .map(counts::get)
                .filter(Objects::nonNull)
                .mapToDouble(Sample::mean)
                .sum();
        double most = Math.max(1, pairs.stream().mapToDouble(flow).max().orElse(0));
        return pairs.stream()
                .map(links -> {
                    Point from = at(links.get(0).from());
                    Point to = at(links.get(0).to());
                    double bow = Math.min(0.3, 64 / Math.hypot(to.x - from.x, to.y - from.y));
                    Point middle = from.towards(to, 0.5);
                    Point control = new Point(middle.x + bow * (to.y - from.y), middle.y - bow * (to.x - from.x));
                    String label = (counts.containsKey(links.get(0))
                                    ? Formats.number(Math.round(flow.applyAsDouble(links))) + " "
                                    : "")
                            + (links.size() == 1 ? links.get(0).entity().name() : "entities")
                            + links.stream()
                                    .map(lookaheads::get)
                                    .filter(Objects::nonNull)
                                    .min(Comparator.comparingLong(Lookahead::ticks))
                                    .map(least -> ", lookahead " + report.text(least))
                                    .orElse("");
                    return Map.<String, Object>of(
                            "path",
                            "M" + rim(from, control).text() + " Q" + control.text() + " "
                                    + rim(to, control).text(),
                            "stroke",
                            Math.round(10 + 30 * flow.applyAsDouble(links) / most) / 10.0,
                            "at",
                            middle.towards(control, 0.5).text(),
                            "label",
                            pairs.size() <= MOST_LABELLED ? label : "",
                            "hint",
                            links.get(0).from().name() + " to "
                                    + links.get(0).to().name() + ": " + label);
                })
                .toList();
    }

    /** Returns the point just outside a box on the line from its centre to {@code outside}. */
    private Point rim(Point centre, Point outside) {
        return centre.towards(
                outside,
                Math.min(
                        1,
                        Math.min(
                                (halfWidth + 4) / Math.abs(outside.x - centre.x),
                                (halfHeight + 6) / Math.abs(outside.y - centre.y))));
    }

    private Point at(Object node) {
        return requireNonNull(places.get(node));
    }
}
