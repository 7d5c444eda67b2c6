package io.tandemsim.rti.internal.net;

import java.time.Duration;
import java.util.Optional;
import javax.net.ssl.SSLContext;

/**
 * How one end of a line is protected.
 *
 * @param secret a listener's master secret, or the one that a dialler was given; empty for none
 */
public record Guard(Optional<SSLContext> tls, Optional<Secret> secret, Duration timeout) {}
