package io.tandemsim.rti.internal.net;

import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.internal.tls.Tls;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;

/**
 * Opens one party's listeners and outgoing connections, with its secret and TLS keys, and only at addresses that it may
 * use.
 */
public final class Connector {
    /** A party's own PKCS #8 key and X.509 certificate, and the certificate that it expects from the RTI. */
    @SuppressWarnings("ArrayRecordComponent") // Keys are passed on, never compared or changed.
    public record TlsKeys(byte[] privateKey, byte[] certificate, byte[] rtiCertificate) {}

    private final boolean beyondLoopback;
    private final Optional<Secret> secret;
    private final Optional<TlsKeys> keys;
    private final Timeouts timeouts;

    public Connector(boolean beyondLoopback, Optional<Secret> secret, Optional<TlsKeys> keys, Timeouts timeouts) {
        this.beyondLoopback = beyondLoopback;
        this.secret = secret;
        this.keys = keys;
        this.timeouts = timeouts;
    }

    public Duration timeout() {
        return timeouts.silence();
    }

    public Timeouts timeouts() {
        return timeouts;
    }

    /** Binds the RTI's listener. */
    public TcpListener listen(Endpoint endpoint, BiConsumer<String, FramedConnection> accepted, Consumer<String> log) {
        return listen(endpoint, secret, accepted, log);
    }

    /** Binds a listener whose clients need secrets derived from {@code master}. */
    public TcpListener listen(
            Endpoint endpoint,
            Optional<Secret> master,
            BiConsumer<String, FramedConnection> accepted,
            Consumer<String> log) {
        try {
            InetSocketAddress address = permitted(endpoint);
            Optional<SSLContext> tls = keys.isEmpty()
                    ? Optional.empty()
                    : Optional.of(
                            Tls.presenting(keys.get().privateKey(), keys.get().certificate()));
            return new TcpListener(address, new ConnectionSettings(tls, master, timeouts), accepted, log);
        } catch (IOException | GeneralSecurityException e) {
            throw new RefusedException(
                    "cannot listen on " + endpoint + ": " + ConnectionErrors.describe(e, timeout()), e);
        }
    }

    public FramedConnection dialRti(Endpoint endpoint, String name) throws IOException {
        return dial(endpoint, name, secret, keys.map(TlsKeys::rtiCertificate).orElse(new byte[0]));
    }

    /** Connects to another federate's listener, with the secret and certificate that came with its address. */
    public FramedConnection dialPeer(Endpoint endpoint, String name, byte[] peerSecret, byte[] certificate)
            throws IOException {
        return dial(endpoint, name, Optional.of(new Secret(peerSecret)), certificate);
    }

    private FramedConnection dial(Endpoint endpoint, String name, Optional<Secret> proof, byte[] certificate)
            throws IOException {
        try {
            Optional<SSLContext> tls = keys.isEmpty() ? Optional.empty() : Optional.of(Tls.trusting(certificate));
            ConnectionSettings settings = new ConnectionSettings(tls, proof, timeouts);
            return TcpDialler.dial(
                    reachable(endpoint),
                    settings,
                    socket -> Handshake.dial(socket, name, settings, key -> redial(endpoint, name, key, settings)));
        } catch (GeneralSecurityException e) {
            throw new IOException("its certificate is damaged", e);
        }
    }

    /** The name is looked up again, since a machine that has been away may come back at another address. */
    private Optional<Transport> redial(Endpoint endpoint, String name, Secret sessionKey, ConnectionSettings settings)
            throws IOException {
        return TcpDialler.redial(
                reachable(endpoint), settings, socket -> Handshake.resume(socket, name, sessionKey, settings));
    }

    private InetSocketAddress reachable(Endpoint endpoint) throws IOException {
        InetSocketAddress address = permitted(endpoint);
        if (address.getAddress().isAnyLocalAddress() || address.getPort() == 0) {
            throw new ConnectionRejectedException(
                    "that is an address to listen on. Name the host and port to connect to");
        }
        return address;
    }

    /** The certificate that this party's listeners present, or no bytes. */
    public byte[] certificate() {
        return keys.map(TlsKeys::certificate).orElse(new byte[0]);
    }

    /**
     * Resolves an address and checks that it may be used. It is resolved once, so that the address checked is the one
     * used.
     */
    private InetSocketAddress permitted(Endpoint endpoint) throws IOException {
        InetSocketAddress address = new InetSocketAddress(endpoint.host(), endpoint.port());
        if (!beyondLoopback && (address.isUnresolved() || !address.getAddress().isLoopbackAddress())) {
            throw new ConnectionRejectedException(
                    "beyond loopback Tandem needs TLS and a federation secret. Make them with"
                            + " 'tandem credentials' and pass --credentials FILE, or pass --insecure to do without");
        }
        if (address.isUnresolved()) {
            throw new UnknownHostException(endpoint.host());
        }
        if (address.getAddress().isMulticastAddress()) {
            throw new ConnectionRejectedException("that is a multicast address, and Tandem uses only unicast");
        }
        return address;
    }
}
