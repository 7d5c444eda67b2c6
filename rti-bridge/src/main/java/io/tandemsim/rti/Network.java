package io.tandemsim.rti;

import io.tandemsim.rti.internal.net.Connector;
import io.tandemsim.rti.internal.net.Secret;
import io.tandemsim.rti.internal.net.Timeouts;
import java.time.Duration;
import java.util.Optional;

/**
 * The network settings of an RTI or a federate: which addresses it may use, how its connections are protected, and how
 * long the other end may be silent and is then waited for.
 */
public final class Network {
    /**
     * Long enough to outlast a garbage collection, and short enough to name a silent party within ten seconds.
     */
    public static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(6);

    /** How long a silent party is waited for, if neither a timeout nor this has been set. */
    public static final Duration DEFAULT_RECONNECT = Duration.ofMinutes(10);

    private final boolean beyondLoopback;
    private final Optional<Secret> secret;
    private final Optional<Credentials> credentials;
    private final Optional<Duration> timeout;
    private final Optional<Duration> reconnect;

    private Network(boolean beyondLoopback, Optional<Secret> secret, Optional<Credentials> credentials) {
        this.beyondLoopback = beyondLoopback;
        this.secret = secret;
        this.credentials = credentials;
        this.timeout = Optional.empty();
        this.reconnect = Optional.empty();
    }

    private Network(Network other, Optional<Duration> timeout, Optional<Duration> reconnect) {
        this.beyondLoopback = other.beyondLoopback;
        this.secret = other.secret;
        this.credentials = other.credentials;
        this.timeout = timeout;
        this.reconnect = reconnect;
    }

    /** This machine only, and open to any of its users. */
    public static Network loopback() {
        return new Network(false, Optional.empty(), Optional.empty());
    }

    /** This machine only, for a federate that was given a {@link #secretFor} by the RTI's process. */
    public static Network loopback(byte[] secret) {
        return new Network(false, Optional.of(new Secret(secret)), Optional.empty());
    }

    /** This machine only, for an RTI that admits only the federates to which it hands a {@link #secretFor}. */
    public static Network loopbackWithNewSecret() {
        return loopback(Secret.random().bytes());
    }

    /** Anywhere, with TLS and a secret. */
    public static Network secured(Credentials credentials) {
        return new Network(true, Optional.of(credentials.secret), Optional.of(credentials));
    }

    /** Anywhere, in the clear, and open to whoever can reach it. */
    public static Network insecure() {
        return new Network(true, Optional.empty(), Optional.empty());
    }

    /** Sets how long the other end may be silent. Unless {@link #withReconnect} is called too, it is then lost at once. */
    public Network withTimeout(Duration newTimeout) {
        if (newTimeout.toMillis() <= 0) {
            throw new IllegalArgumentException("a timeout must be at least a millisecond");
        }
        return new Network(this, Optional.of(newTimeout), reconnect);
    }

    /**
     * Sets how much longer a silent party is waited for, once the timeout has passed. With zero, a broken connection is not resumed either.
     * A {@link PeerMesh} keeps real time, and never waits.
     */
    public Network withReconnect(Duration newReconnect) {
        if (newReconnect.isNegative()) {
            throw new IllegalArgumentException("the time to reconnect cannot be negative");
        }
        return new Network(this, timeout, Optional.of(newReconnect));
    }

    /** Derives, from the RTI's secret, the secret that admits the federate of this name. */
    public byte[] secretFor(String federate) {
        return secret.orElseThrow().derive(federate).bytes();
    }

    /** What opens connections under these settings. */
    Connector connector() {
        return new Connector(
                beyondLoopback,
                secret,
                credentials.map(Credentials::tlsKeys),
                new Timeouts(
                        timeout.orElse(DEFAULT_TIMEOUT),
                        reconnect.orElse(timeout.isPresent() ? Duration.ZERO : DEFAULT_RECONNECT)));
    }
}
