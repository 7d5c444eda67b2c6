package io.tandemsim.rti.internal.net;

import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocket;

/** Opens a connection: a preamble in the clear, then TLS if both ends want it, then proof of the dialler's secret. */
final class Handshake {
    static final int VERSION = 1;

    /** The frame limit until the dialler has proved who it is. */
    static final int LARGEST_FRAME = 2048;

    private static final int MAGIC = 0x544e444d;
    private static final int PREAMBLE_SIZE = 7;
    private static final int CHALLENGE = 3;
    private static final int HELLO = 4;
    private static final int ACCEPTED = 5;

    /**
     * A listener announces the fields and frames that came after release 1.0.0 by adding this byte to its challenge. That release ignores
     * the byte, but would refuse another version or a longer Hello.
     */
    private static final int REVISION = 1;

    private static final byte[] NOTHING = new byte[0];

    /**
     * A dialler that has proved its name.
     *
     * @param isNew whether it opens a session, as against resuming one
     * @param resumes the session that it has proved to be its own, if that is still known
     */
    record Client(String name, FramedConnection connection, boolean isNew, Optional<FramedConnection> resumes) {}

    /** Dials again, with a session's key. */
    interface Resuming {
        Optional<Transport> with(Secret sessionKey) throws IOException;
    }

    private Handshake() {}

    static FramedConnection dial(Socket socket, String name, ConnectionSettings settings, Resuming resuming)
            throws IOException {
        FramedConnection connection = open(socket, settings);
        Optional<FrameInput> accepted = greet(connection, name, settings, Optional.empty());
        if (accepted.isPresent()) {
            connection.agree(Timeouts.read(accepted.get()));
            byte[] key = accepted.get().bytes();
            if (key.length == Secret.SIZE) {
                connection.resumeByDialling(() -> resuming.with(new Secret(key)));
            }
        }
        return connection;
    }

    /** Opens a connection on which a session can go on. Returns nothing if the listener does not know the session. */
    static Optional<Transport> resume(Socket socket, String name, Secret sessionKey, ConnectionSettings settings)
            throws IOException {
        FramedConnection connection = open(socket, settings);
        Optional<FrameInput> accepted = greet(connection, name, settings, Optional.of(sessionKey));
        if (accepted.isEmpty() || accepted.get().int8() == 0) {
            connection.close();
            return Optional.empty();
        }
        return Optional.of(connection.transport());
    }

    static Client accept(Socket socket, ConnectionSettings settings, SessionTable sessions) throws IOException {
        ByteBuffer preamble = readPreamble(socket);
        // The preamble is answered even if it is unacceptable, so that the dialler can tell its user why.
        writePreamble(socket, settings);
        checkPreamble(preamble, settings);
        FramedConnection connection =
                new FramedConnection(new Transport(socket, secure(socket, settings, false)), settings.timeouts());
        byte[] challenge = Secret.random().bytes();
        connection.send(
                out -> out.begin(CHALLENGE).bytes(challenge).int8(REVISION).end());
        FrameInput hello = connection.expect(HELLO, LARGEST_FRAME);
        String name = hello.text().replace('\n', '?');
        byte[] proof = hello.bytes();
        if (settings.secret().isPresent()
                && !MessageDigest.isEqual(
                        proof, settings.secret().get().derive(name).sign(challenge))) {
            String reason = "wrong secret for '" + name + "'";
            connection.send(CloseReason.refused(reason)::write);
            throw new ConnectionRejectedException(reason);
        }
        if (!hello.hasMore()) {
            connection.send(out -> out.begin(ACCEPTED).end());
            return new Client(name, connection, true, Optional.empty());
        }
        Timeouts theirs = Timeouts.read(hello);
        byte[] sessionProof = hello.bytes();
        if (sessionProof.length > 0) {
            Optional<FramedConnection> session = sessions.find(name, challenge, sessionProof);
            connection.send(
                    out -> out.begin(ACCEPTED).int8(session.isPresent() ? 1 : 0).end());
            return new Client(name, connection, false, session);
        }
        connection.agree(theirs);
        boolean resumable = theirs.allowsResuming() && settings.timeouts().allowsResuming();
        Secret key = Secret.random();
        connection.send(out -> settings.timeouts()
                .write(out.begin(ACCEPTED))
                .bytes(resumable ? key.bytes() : NOTHING)
                .end());
        if (resumable) {
            sessions.add(name, key, connection);
        }
        return new Client(name, connection, true, Optional.empty());
    }

    private static FramedConnection open(Socket socket, ConnectionSettings settings) throws IOException {
        writePreamble(socket, settings);
        checkPreamble(readPreamble(socket), settings);
        try {
            return new FramedConnection(new Transport(socket, secure(socket, settings, true)), settings.timeouts());
        } catch (SSLException e) {
            if (e.getCause() instanceof GeneralSecurityException) {
                throw new ConnectionRejectedException(
                        "its certificate is not the one in these credentials, which are from another set", e);
            }
            throw e;
        }
    }

    /** Answers the challenge. Returns the listener's Accepted, or nothing if the listener is of release 1.0.0, whose Accepted is empty. */
    private static Optional<FrameInput> greet(
            FramedConnection connection, String name, ConnectionSettings settings, Optional<Secret> sessionKey)
            throws IOException {
        FrameInput frame = connection.expect(CHALLENGE, LARGEST_FRAME);
        byte[] challenge = frame.bytes();
        boolean revised = frame.hasMore();
        connection.send(out -> {
            out.begin(HELLO).text(name).bytes(sign(settings.secret(), challenge));
            if (revised) {
                settings.timeouts().write(out).bytes(sign(sessionKey, challenge));
            }
            out.end();
        });
        FrameInput accepted = connection.expect(ACCEPTED, LARGEST_FRAME);
        return revised ? Optional.of(accepted) : Optional.empty();
    }

    private static byte[] sign(Optional<Secret> secret, byte[] challenge) {
        return secret.isPresent() ? secret.get().sign(challenge) : NOTHING;
    }

    private static void writePreamble(Socket socket, ConnectionSettings settings) throws IOException {
        socket.getOutputStream()
                .write(ByteBuffer.allocate(PREAMBLE_SIZE)
                        .putInt(MAGIC)
                        .putShort((short) VERSION)
                        .put((byte) (settings.tls().isPresent() ? 1 : 0))
                        .array());
    }

    private static ByteBuffer readPreamble(Socket socket) throws IOException {
        byte[] bytes = socket.getInputStream().readNBytes(PREAMBLE_SIZE);
        if (bytes.length < PREAMBLE_SIZE) {
            throw new EOFException("the connection closed");
        }
        ByteBuffer preamble = ByteBuffer.wrap(bytes);
        if (preamble.getInt() != MAGIC) {
            throw new ConnectionRejectedException("it does not speak Tandem's protocol");
        }
        return preamble;
    }

    private static void checkPreamble(ByteBuffer preamble, ConnectionSettings settings) throws IOException {
        int version = Short.toUnsignedInt(preamble.getShort());
        if (version != VERSION) {
            throw new ConnectionRejectedException(
                    "it speaks protocol version " + version + ", and this Tandem version " + VERSION);
        }
        int tls = preamble.get();
        if (tls != 0 && tls != 1) {
            throw new ProtocolException("the preamble is malformed");
        }
        if (settings.tls().isPresent() != (tls == 1)) {
            throw new ConnectionRejectedException(
                    tls == 1
                            ? "it uses credentials, and this end has none"
                            : "it has no credentials, and this end uses them");
        }
    }

    private static Socket secure(Socket socket, ConnectionSettings settings, boolean client) throws IOException {
        if (settings.tls().isEmpty()) {
            return socket;
        }
        SSLContext context = settings.tls().get();
        SSLSocket secured = (SSLSocket) context.getSocketFactory().createSocket(socket, null, socket.getPort(), true);
        secured.setUseClientMode(client);
        secured.setEnabledProtocols(new String[] {"TLSv1.3"});
        secured.startHandshake();
        return secured;
    }
}
