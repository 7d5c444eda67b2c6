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

/** Opens a line: a preamble in the clear, then TLS if both ends want it, then proof of the dialler's secret. */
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
    record Caller(String name, Line line) {}

    private Handshake() {}

    static Line dial(Socket socket, String name, Guard guard) throws IOException {
        writePreamble(socket, guard);
        checkPreamble(readPreamble(socket), guard);
        Line line;
        try {
            line = new Line(socket, secure(socket, guard, true), guard.timeout());
        } catch (SSLException e) {
            if (e.getCause() instanceof GeneralSecurityException) {
                throw new Refusal("its certificate is not the one in these credentials, which are from another set", e);
            }
            throw e;
        }
        byte[] challenge = line.expect(CHALLENGE, LARGEST_FRAME).bytes();
        byte[] proof = guard.secret().map(secret -> secret.sign(challenge)).orElse(new byte[0]);
        line.send(out -> out.begin(HELLO).text(name).bytes(proof).end());
        line.expect(ACCEPTED, LARGEST_FRAME).end();
        return line;
    }

    static Caller accept(Socket socket, Guard guard) throws IOException {
        ByteBuffer preamble = readPreamble(socket);
        // Answered even if it will not do, so that the dialler can tell its user why.
        writePreamble(socket, guard);
        checkPreamble(preamble, guard);
        Line line = new Line(socket, secure(socket, guard, false), guard.timeout());
        byte[] challenge = Secret.random().bytes();
        line.send(out -> out.begin(CHALLENGE).bytes(challenge).end());
        FrameInput hello = line.expect(HELLO, LARGEST_FRAME);
        String name = hello.text().replace('\n', '?');
        byte[] proof = hello.bytes();
        hello.end();
        if (guard.secret().isPresent()
                && !MessageDigest.isEqual(
                        proof, guard.secret().get().derive(name).sign(challenge))) {
            String reason = "wrong secret for '" + name + "'";
            line.send(Ending.refused(reason)::write);
            throw new Refusal(reason);
        }
        line.send(out -> out.begin(ACCEPTED).end());
        return new Caller(name, line);
    }

    private static void writePreamble(Socket socket, Guard guard) throws IOException {
        socket.getOutputStream()
                .write(ByteBuffer.allocate(PREAMBLE_SIZE)
                        .putInt(MAGIC)
                        .putShort((short) VERSION)
                        .put((byte) (guard.tls().isPresent() ? 1 : 0))
                        .array());
    }

    private static ByteBuffer readPreamble(Socket socket) throws IOException {
        byte[] bytes = socket.getInputStream().readNBytes(PREAMBLE_SIZE);
        if (bytes.length < PREAMBLE_SIZE) {
            throw new EOFException("the connection closed");
        }
        ByteBuffer preamble = ByteBuffer.wrap(bytes);
        if (preamble.getInt() != MAGIC) {
            throw new Refusal("it does not speak Tandem's protocol");
        }
        return preamble;
    }

    private static void checkPreamble(ByteBuffer preamble, Guard guard) throws IOException {
        int version = Short.toUnsignedInt(preamble.getShort());
        if (version != VERSION) {
            throw new Refusal("it speaks protocol version " + version + ", and this Tandem version " + VERSION);
        }
        int tls = preamble.get();
        if (tls != 0 && tls != 1) {
            throw new ProtocolException("the preamble is malformed");
        }
        if (guard.tls().isPresent() != (tls == 1)) {
            throw new Refusal(
                    tls == 1
                            ? "it uses credentials, and this end has none"
                            : "it has no credentials, and this end uses them");
        }
    }

    private static Socket secure(Socket socket, Guard guard, boolean client) throws IOException {
        if (guard.tls().isEmpty()) {
            return socket;
        }
        SSLContext context = guard.tls().get();
        SSLSocket secured = (SSLSocket) context.getSocketFactory().createSocket(socket, null, socket.getPort(), true);
        secured.setUseClientMode(client);
        secured.setEnabledProtocols(new String[] {"TLSv1.3"});
        secured.startHandshake();
        return secured;
    }
}
