package io.tandemsim.dtss;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;

/** A service that answers, for any object that asks, whether one point can be seen from another. */
public final class LineOfSight implements Model {
    private static final String QUESTIONS = "line-of-sight question";
    private static final String ANSWERS = "line-of-sight answer";
    private static final int POINT_BYTES = 3 * Double.BYTES;

    /** The answer to the question that was asked about a subject. */
    public record Answer(String subject, boolean visible) {}

    /**
     * An object's client for the service. An answer arrives two frames after its question, if the service runs in every
     * frame.
     */
    public static final class Client {
        private final Title questions;
        private final PigeonHole answers;

        public Client(Context context) {
            this.questions = context.title(QUESTIONS, context.name());
            this.answers = context.subscribe(Wish.of(ANSWERS).withHistory());
        }

        /**
         * Asks whether one point can be seen from another. {@code subject} is a label that comes back with the answer.
         */
        public void ask(String subject, HeightGrid.Point from, HeightGrid.Point to) {
            byte[] text = subject.getBytes(UTF_8);
            ByteBuffer question = ByteBuffer.allocate(2 * POINT_BYTES + text.length);
            Stream.of(from, to)
                    .forEach(point ->
                            question.putDouble(point.x()).putDouble(point.y()).putDouble(point.z()));
            questions.publish(question.put(text).array());
        }

        /** The answers that have arrived since the last call. */
        public List<Answer> answers() {
            return answers.take().stream()
                    .map(Issue::text)
                    .map(text -> new Answer(text.substring(1), text.startsWith("+")))
                    .toList();
        }
    }

    private final HeightGrid grid;
    private final PigeonHole questions;
    private final DifferentiatedTitle answers;

    public LineOfSight(Context context, HeightGrid grid) {
        this.grid = grid;
        this.questions = context.subscribe(Wish.of(QUESTIONS).withHistory());
        this.answers = context.differentiatedTitle(ANSWERS, context.name());
    }

    @Override
    public void increment(long frame) {
        for (Issue issue : questions.take()) {
            ByteBuffer question = issue.content();
            boolean visible = grid.isVisible(point(question), point(question));
            answers.of(issue.publisher()).publish((visible ? "+" : "-") + UTF_8.decode(question));
        }
    }

    private static HeightGrid.Point point(ByteBuffer question) {
        return new HeightGrid.Point(question.getDouble(), question.getDouble(), question.getDouble());
    }
}
