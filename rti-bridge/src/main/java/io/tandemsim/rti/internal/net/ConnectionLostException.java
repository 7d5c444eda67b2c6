package io.tandemsim.rti.internal.net;

import java.io.IOException;

/** The cause of an ending in which the RTI was lost, as against one in which it said that the federation has failed. */
public final class ConnectionLostException extends IOException {
    private static final long serialVersionUID = 1;

    ConnectionLostException(String reason) {
        super(reason);
    }
}
