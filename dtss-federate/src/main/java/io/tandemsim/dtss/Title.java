package io.tandemsim.dtss;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * A topic that one object publishes. An issue that is published in one frame reaches the subscribers' pigeon holes in
 * the next.
 *
 * <p>A title is not thread-safe: use it only within its owner's {@link Model#increment}.
 */
public interface Title {
    /** The most bytes in one issue. */
    int LARGEST_ISSUE = 8 << 20;

    /**
     * Publishes a copy of the content as a new issue. Only the title's owner may call this, during its increment.
     *
     * @param delay how many extra frames the issue waits at each subscriber
     */
    void publish(byte[] content, int delay);

    default void publish(byte[] content) {
        publish(content, 0);
    }

    default void publish(String text) {
        publish(text.getBytes(UTF_8));
    }
}
