package io.tandemsim.rti;

import io.tandemsim.rti.internal.net.Connector;
import io.tandemsim.rti.internal.net.Secret;
import java.time.Duration;
import java.util.Optional;

/**
 * The network settings of an RTI or a federate: which addresses it may use, how its connections are protected, and how
 * long the other end may be silent before it counts as lost.
 */
public final class Network {
    /**
     * Long enough to outlast a garbage collection, and short enough for all other federates to stop within ten seconds
     * of losing one.
     */
    public static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(6);

    private final boolean beyondLoopback;
    private final Optional<Secret> secret;
    private final Optional<Credentials> credentials;
    private final Duration timeout;

    private Network(
            boolean beyondLoopback, Optional<Secret> secret, Optional<Credentials> credentials, Duration timeout) {
        this.beyondLoopback = beyondLoopback;
        this.secret = secret;
        this.credentials = credentials;
        this.timeout = timeout;
    }

    /** This machine only, and open to any of its users. */
    public static Network loopback() {
        return new Network(false, Optional.empty(), Optional.empty(), DEFAULT_TIMEOUT);
    }

    /** This machine only, for a federate that was given a {@link #secretFor} by the RTI's process. */
    public static Network loopback(byte[] secret) {
        return new Network(false, Optional.of(new Secret(secret)), Optional.empty(), DEFAULT_TIMEOUT);
    }

    /** This machine only, for an RTI that admits only the federates to which it hands a {@link #secretFor}. */
    public static Network loopbackWithNewSecret() {
        return loopback(Secret.random().bytes());
    }

    /** Anywhere, with TLS and a secret. */
    public static Network secured(Credentials credentials) {
        return new Network(true, Optional.of(credentials.secret), Optional.of(credentials), DEFAULT_TIMEOUT);
    }

    /** Anywhere, in the clear, and open to whoever can reach it. */
    public static Network insecure() {
        return new Network(true, Optional.empty(), Optional.empty(), DEFAULT_TIMEOUT);
    }

    public Network withTimeout(Duration newTimeout) {
        if (newTimeout.toMillis() <= 0) {
            throw new IllegalArgumentException("a timeout must be at least a millisecond");
        }
        return new Network(beyondLoopback, secret, credentials, newTimeout);
    }

    /** Derives, from the RTI's secret, the secret that admits the federate of this name. */
    public byte[] secretFor(String federate) {
        return secret.orElseThrow().derive(federate).bytes();
    }

    /** What opens connections under these settings. */
    Connector connector() {
        return new Connector(beyondLoopback, secret, credentials.map(Credentials::tlsKeys), timeout);
    }
}
