package io.tandemsim.rti.internal.net;

import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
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

    /** A dialler that has proved its name. */
    record Client(String name, FramedConnection connection) {}

    private Handshake() {}

    static FramedConnection dial(Socket socket, String name, ConnectionSettings settings) throws IOException {
        writePreamble(socket, settings);
        checkPreamble(readPreamble(socket), settings);
        FramedConnection connection;
        try {
            connection = new FramedConnection(socket, secure(socket, settings, true), settings.timeout());
        } catch (SSLException e) {
            if (e.getCause() instanceof GeneralSecurityException) {
                throw new ConnectionRejectedException(
                        "its certificate is not the one in these credentials, which are from another set", e);
            }
            throw e;
        }
        byte[] challenge = connection.expect(CHALLENGE, LARGEST_FRAME).bytes();
        byte[] proof = settings.secret().map(secret -> secret.sign(challenge)).orElse(new byte[0]);
        connection.send(out -> out.begin(HELLO).text(name).bytes(proof).end());
        connection.expect(ACCEPTED, LARGEST_FRAME).end();
        return connection;
    }

    static Client accept(Socket socket, ConnectionSettings settings) throws IOException {
        ByteBuffer preamble = readPreamble(socket);
        // The preamble is answered even if it is unacceptable, so that the dialler can tell its user why.
        writePreamble(socket, settings);
        checkPreamble(preamble, settings);
        FramedConnection connection = new FramedConnection(socket, secure(socket, settings, false), settings.timeout());
        byte[] challenge = Secret.random().bytes();
        connection.send(out -> out.begin(CHALLENGE).bytes(challenge).end());
        FrameInput hello = connection.expect(HELLO, LARGEST_FRAME);
        String name = hello.text().replace('\n', '?');
        byte[] proof = hello.bytes();
        hello.end();
        if (settings.secret().isPresent()
                && !MessageDigest.isEqual(
                        proof, settings.secret().get().derive(name).sign(challenge))) {
            String reason = "wrong secret for '" + name + "'";
            connection.send(CloseReason.refused(reason)::write);
            throw new ConnectionRejectedException(reason);
        }
        connection.send(out -> out.begin(ACCEPTED).end());
        return new Client(name, connection);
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
