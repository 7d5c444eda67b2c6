package io.tandemsim.dtss;

import io.tandemsim.ets.Fields;
import io.tandemsim.ets.Node;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Terrain as heights at the points of a square grid, with x along a row and y from row to row. The ground outside the
 * grid is at sea level.
 */
public final class HeightGrid {
    private final double spacing;
    private final double[][] heights;
    private final double earthRadius;

    /** A position, with {@code z} as the height above sea level. */
    public record Point(double x, double y, double z) {}

    /** Copies the heights, which are given row by row. For a flat earth, make {@code earthRadius} infinite. */
    public HeightGrid(double spacing, double[][] heights, double earthRadius) {
        if (!(spacing > 0 && earthRadius > 0)
                || heights.length < 2
                || Stream.of(heights).anyMatch(row -> row.length < 2 || row.length != heights[0].length)) {
            throw new IllegalArgumentException("a height grid needs a spacing and an earth radius above 0,"
                    + " and at least 2 rows of equal length with at least 2 heights each");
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
        return interpolate(
                interpolate(heights[top][left], heights[top][left + 1], column - left),
                interpolate(heights[top + 1][left], heights[top + 1][left + 1], column - left),
                row - top);
    }

    /**
     * Whether the straight line between two points clears the ground. The line is tested where it crosses each grid
     * line, where it is closest to the sea, and half way between those points.
     */
    public boolean isVisible(Point from, Point to) {
        double dx = to.x() - from.x();
        double dy = to.y() - from.y();
        double[] fractions = DoubleStream.concat(
                        DoubleStream.concat(
                                crossings(from.x(), dx, heights[0].length), crossings(from.y(), dy, heights.length)),
                        DoubleStream.of(0, 1, lowestOverSea(to.z() - from.z(), dx * dx + dy * dy)))
                .filter(fraction -> fraction >= 0 && fraction <= 1)
                .sorted()
                .toArray();
        return IntStream.range(1, 2 * fractions.length - 2)
                .mapToDouble(i -> (fractions[i / 2] + fractions[(i + 1) / 2]) / 2)
                .allMatch(fraction -> {
                    double bulge = fraction * (1 - fraction) * (dx * dx + dy * dy) / (2 * earthRadius);
                    return interpolate(from.z(), to.z(), fraction)
                            >= height(from.x() + fraction * dx, from.y() + fraction * dy) + bulge;
                });
    }

    /** The fractions of its length at which a line crosses the grid lines of one direction. */
    private DoubleStream crossings(double start, double change, int lines) {
        return IntStream.range(0, lines).mapToDouble(line -> (line * spacing - start) / change);
    }

    /** The fraction of its length at which a line comes closest to a curved sea. */
    private double lowestOverSea(double rise, double lengthSquared) {
        return 0.5 - rise * earthRadius / lengthSquared;
    }

    private static double interpolate(double a, double b, double fraction) {
        return a + (b - a) * fraction;
    }
}
