package io.tandemsim.dtss;

import io.tandemsim.ets.Fields;
import io.tandemsim.ets.Node;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Terrain as heights at the points of a square grid, with x along a row and y from row to row. Beyond it is sea level. */
public final class HeightGrid {
    private final double spacing;
    private final double[][] heights;
    private final double earthRadius;

    /** A place, and a height above sea level. */
    public record Point(double x, double y, double z) {}

    /** {@code earthRadius} is infinite for a flat earth. */
    public HeightGrid(double spacing, double[][] heights, double earthRadius) {
        if (!(spacing > 0 && earthRadius > 0)
                || heights.length < 2
                || Stream.of(heights).anyMatch(row -> row.length < 2 || row.length != heights[0].length)) {
            throw new IllegalArgumentException(
                    "a grid needs a spacing and a radius above 0, and two or more rows of one length, from 2");
        }
        this.spacing = spacing;
        this.heights = Stream.of(heights).map(double[]::clone).toArray(double[][]::new);
        this.earthRadius = earthRadius;
    }

    static HeightGrid read(Node settings) {
        Fields fields =
                settings.fields("the settings of a line of sight", List.of("spacing", "heights", "earth_radius"));
        Node rows = fields.required("heights");
        try {
            return new HeightGrid(
                    fields.required("spacing").number().doubleValue(),
                    (rows.isScalar() ? rows.readNamedFile() : rows)
                            .list().stream()
                                    .map(row -> row.list().stream()
                                            .mapToDouble(
                                                    height -> height.number().doubleValue())
                                            .toArray())
                                    .toArray(double[][]::new),
                    fields.optional("earth_radius")
                            .map(radius -> radius.number().doubleValue())
                            .orElse(Double.POSITIVE_INFINITY));
        } catch (IllegalArgumentException e) {
            throw rows.error(String.valueOf(e.getMessage()));
        }
    }

    /** The height of the ground, by bilinear interpolation. */
    public double height(double x, double y) {
        double column = x / spacing;
        double row = y / spacing;
        if (!(column >= 0 && row >= 0 && column <= heights[0].length - 1 && row <= heights.length - 1)) {
            return 0;
        }
        int left = Math.min((int) column, heights[0].length - 2);
        int top = Math.min((int) row, heights.length - 2);
        return between(
                between(heights[top][left], heights[top][left + 1], column - left),
                between(heights[top + 1][left], heights[top + 1][left + 1], column - left),
                row - top);
    }

    /** Whether the straight line between two points clears the ground. It is tried at every grid line, and half way between. */
    public boolean isVisible(Point from, Point to) {
        double dx = to.x() - from.x();
        double dy = to.y() - from.y();
        double[] stops = DoubleStream.concat(
                        DoubleStream.concat(
                                crossings(from.x(), dx, heights[0].length), crossings(from.y(), dy, heights.length)),
                        DoubleStream.of(0, 1, lowestOverSea(to.z() - from.z(), dx * dx + dy * dy)))
                .filter(share -> share >= 0 && share <= 1)
                .sorted()
                .toArray();
        return IntStream.range(1, 2 * stops.length - 2)
                .mapToDouble(i -> (stops[i / 2] + stops[(i + 1) / 2]) / 2)
                .allMatch(share -> {
                    double bulge = share * (1 - share) * (dx * dx + dy * dy) / (2 * earthRadius);
                    return between(from.z(), to.z(), share)
                            >= height(from.x() + share * dx, from.y() + share * dy) + bulge;
                });
    }

    /** The shares of the way at which a line crosses the grid lines of one direction. */
    private DoubleStream crossings(double start, double change, int lines) {
        return IntStream.range(0, lines).mapToDouble(line -> (line * spacing - start) / change);
    }

    /** The share of the way at which a line comes closest to a curved sea. */
    private double lowestOverSea(double rise, double lengthSquared) {
        return 0.5 - rise * earthRadius / lengthSquared;
    }

    private static double between(double a, double b, double share) {
        return a + (b - a) * share;
    }
}
