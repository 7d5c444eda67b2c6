package io.tandemsim.example.coast;

import io.tandemsim.dtss.HeightGrid;
import io.tandemsim.dtss.Issue;
import io.tandemsim.ets.Node;
import java.nio.ByteBuffer;

/** Encodes and decodes a vessel's position as the content of an issue. */
final class Position {
    static final String CATEGORY = "position";

    private Position() {}

    static byte[] encode(HeightGrid.Point point) {
        return ByteBuffer.allocate(3 * Double.BYTES)
                .putDouble(point.x())
                .putDouble(point.y())
                .putDouble(point.z())
                .array();
    }

    static HeightGrid.Point decode(Issue issue) {
        ByteBuffer content = issue.content();
        return new HeightGrid.Point(content.getDouble(), content.getDouble(), content.getDouble());
    }

    /** Reads {@code [x, y, height]}. */
    static HeightGrid.Point read(Node node) {
        double[] values = node.list().stream()
                .mapToDouble(value -> value.number().doubleValue())
                .toArray();
        if (values.length != 3) {
            throw node.expected("a list of x, y and a height");
        }
        return new HeightGrid.Point(values[0], values[1], values[2]);
    }
}
