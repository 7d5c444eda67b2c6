package io.tandemsim.rti.internal.net;

import java.io.IOException;

/** An address may not be used, or one end has rejected the other. Trying again will not help. */
public final class ConnectionRejectedException extends IOException {
    private static final long serialVersionUID = 1;

    ConnectionRejectedException(String reason) {
        super(reason);
    }

    ConnectionRejectedException(String reason, Throwable cause) {
        super(reason, cause);
    }
}
