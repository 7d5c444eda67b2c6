package io.tandemsim.rti.internal.net;

import java.io.IOException;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.time.Duration;

/** Puts the failure of a connection into words. */
public final class ConnectionErrors {
    private ConnectionErrors() {}

    /** What went wrong with a connection, as a phrase. */
    public static String describe(Throwable failure, Duration timeout) {
        if (failure instanceof SocketTimeoutException) {
            return "nothing was heard for " + Timeouts.text(timeout);
        }
        if (failure instanceof UnknownHostException) {
            return "no host has that name";
        }
        if (failure instanceof ProtocolException) {
            return "it broke the protocol: " + failure.getMessage();
        }
        String message = failure.getMessage();
        if (!(failure instanceof IOException) || message == null || message.isEmpty()) {
            return failure.toString();
        }
        return Character.toLowerCase(message.charAt(0)) + message.substring(1);
    }
}
