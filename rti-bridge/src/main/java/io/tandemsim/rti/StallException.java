package io.tandemsim.rti;

import java.util.List;

/** A deadlock: every federate that has not finished is waiting, and nothing is left that could wake one. */
public final class StallException extends RuntimeException {
    private static final long serialVersionUID = 1;

    StallException(List<String> waits) {
        super("the federation has stalled:\n  " + String.join("\n  ", waits));
    }
}
