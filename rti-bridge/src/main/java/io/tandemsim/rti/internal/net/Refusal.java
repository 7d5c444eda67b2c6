package io.tandemsim.rti.internal.net;

import java.io.IOException;

/** One end will not have the other, and trying again will not help. */
public final class Refusal extends IOException {
    private static final long serialVersionUID = 1;

    public Refusal(String reason) {
        super(reason);
    }

    Refusal(String reason, Throwable cause) {
        super(reason, cause);
    }
}
