package io.tandemsim.rti.internal.net;

import java.time.Duration;
import java.util.Optional;
import javax.net.ssl.SSLContext;

/**
 * The TLS context, secret and timeouts of one end of a connection.
 *
 * @param secret a listener's master secret, or the secret that a dialler was given; empty for none
 */
record ConnectionSettings(Optional<SSLContext> tls, Optional<Secret> secret, Timeouts timeouts) {
    Duration timeout() {
        return timeouts.silence();
    }
}
