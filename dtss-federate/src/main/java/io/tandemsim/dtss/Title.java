package io.tandemsim.dtss;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Something that an object publishes. What is published in one frame is in the subscribers' pigeon holes in the next. */
public interface Title {
    /** The most bytes in one issue. */
    int LARGEST_ISSUE = 8 << 20;

    /**
     * Changes the content, which is copied. Only the owner may, and only during its increment.
     *
     * @param delay how many frames more the issue is to wait at each subscriber
     */
    void publish(byte[] content, int delay);

    default void publish(byte[] content) {
        publish(content, 0);
    }

    default void publish(String text) {
        publish(text.getBytes(UTF_8));
    }
}
