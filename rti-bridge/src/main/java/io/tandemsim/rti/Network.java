package io.tandemsim.rti;

import io.tandemsim.rti.internal.Dialler;
import io.tandemsim.rti.internal.Guard;
import io.tandemsim.rti.internal.Line;
import io.tandemsim.rti.internal.Listener;
import io.tandemsim.rti.internal.Refusal;
import io.tandemsim.rti.internal.Secret;
import io.tandemsim.rti.internal.Tls;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;

/** Where a party's connections may go, how they are protected, and how long a silence means that the other end is lost. */
public final class Network {
    /** Long enough for a garbage collection, and short enough for every survivor to be gone within ten seconds. */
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

    /** This machine only, for an RTI that admits just those to whom it hands a {@link #secretFor}. */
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

    /** From an RTI's secret, the one that lets a federate of this name in. */
    public byte[] secretFor(String federate) {
        return secret.orElseThrow().derive(federate).bytes();
    }

    Duration timeout() {
        return timeout;
    }

    /** Binds the RTI's listener. */
    Listener listen(Endpoint endpoint, BiConsumer<String, Line> accepted, Consumer<String> log) {
        return listen(endpoint, secret, accepted, log);
    }

    /** Binds a listener whose callers need secrets derived from {@code master}. */
    Listener listen(
            Endpoint endpoint, Optional<Secret> master, BiConsumer<String, Line> accepted, Consumer<String> log) {
        try {
            InetSocketAddress address = permitted(endpoint);
            Optional<SSLContext> tls = credentials.isEmpty()
                    ? Optional.empty()
                    : Optional.of(Tls.presenting(credentials.get().privateKey, credentials.get().certificate));
            return new Listener(address, new Guard(tls, master, timeout), accepted, log);
        } catch (IOException | GeneralSecurityException e) {
            throw new RefusedException("cannot listen on " + endpoint + ": " + Line.describe(e, timeout), e);
        }
    }

    Line dialRti(Endpoint endpoint, String name) throws IOException {
        return dial(
                endpoint,
                name,
                secret,
                credentials.map(own -> own.rtiCertificate).orElse(new byte[0]));
    }

    Line dial(Endpoint endpoint, String name, Optional<Secret> proof, byte[] certificate) throws IOException {
        InetSocketAddress address = permitted(endpoint);
        if (address.getAddress().isAnyLocalAddress() || address.getPort() == 0) {
            throw new Refusal("that is an address to listen on. Name the host and port to connect to");
        }
        try {
            Optional<SSLContext> tls =
                    credentials.isEmpty() ? Optional.empty() : Optional.of(Tls.trusting(certificate));
            return Dialler.dial(address, name, new Guard(tls, proof, timeout));
        } catch (GeneralSecurityException e) {
            throw new IOException("its certificate is damaged", e);
        }
    }

    /** The certificate that this party's listeners present, or no bytes. */
    byte[] certificate() {
        return credentials.map(own -> own.certificate).orElse(new byte[0]);
    }

    /** Resolves once, so that the address that is checked is the one that is used. */
    private InetSocketAddress permitted(Endpoint endpoint) throws IOException {
        InetSocketAddress address = endpoint.resolve();
        if (!beyondLoopback && (address.isUnresolved() || !address.getAddress().isLoopbackAddress())) {
            throw new Refusal("beyond loopback Tandem needs TLS and a federation secret. Make them with"
                    + " 'tandem credentials' and pass --credentials FILE, or pass --insecure to do without");
        }
        if (address.isUnresolved()) {
            throw new UnknownHostException(endpoint.host());
        }
        if (address.getAddress().isMulticastAddress()) {
            throw new Refusal("that is a multicast address, and Tandem uses only unicast");
        }
        return address;
    }
}
