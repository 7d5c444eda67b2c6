package io.tandemsim.cli.internal.fedpro;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.net.ssl.SSLContext;

/** A client's session, frame by frame. */
class WireClient implements AutoCloseable {
    static final int NONE = 0x80000000;

    /** A frame from the server. */
    @SuppressWarnings("ArrayRecordComponent")
    record Received(int sequence, long session, int lastReceived, int type, byte[] body) {
        int number(int index) {
            return ByteBuffer.wrap(body).getInt(4 * index);
        }
    }

    final int port;
    Socket socket;
    long session;

    /** The sequence number of the next frame to send. */
    int sequence;

    int lastReceived = NONE;
    private final Optional<SSLContext> tls;
    private DataInputStream in;

    WireClient(int port, Optional<SSLContext> tls) {
        this.port = port;
        this.tls = tls;
        dial();
    }

    /** Opens a new connection, and leaves any old one as it is. */
    final void dial() {
        try {
            InetAddress loopback = InetAddress.getLoopbackAddress();
            socket = tls.isPresent()
                    ? tls.get().getSocketFactory().createSocket(loopback, port)
                    : new Socket(loopback, port);
            socket.setTcpNoDelay(true);
            socket.setSoTimeout(30_000);
            in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    final void begin() {
        send(1, numbers(1));
        Received status = receive();
        assertThat(List.of(status.type(), status.number(0))).containsExactly(2, 0);
        session = status.session();
    }

    /** Asks to resume on a new connection, and returns the answer. */
    final Received resume(int oldestHeld) {
        dial();
        write(frame(NONE, 10, numbers(lastReceived, oldestHeld)));
        return receive();
    }

    static byte[] numbers(int... numbers) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * numbers.length);
        IntStream.of(numbers).forEach(bytes::putInt);
        return bytes.array();
    }

    final byte[] frame(int number, int type, byte[] body) {
        return ByteBuffer.allocate(24 + body.length)
                .putInt(24 + body.length)
                .putInt(number)
                .putLong(session)
                .putInt(lastReceived)
                .putInt(type)
                .put(body)
                .array();
    }

    /** Sends the next frame, and returns its sequence number. */
    final int send(int type, byte[] body) {
        int number = sequence;
        sequence = (sequence + 1) & Integer.MAX_VALUE;
        write(frame(number, type, body));
        return number;
    }

    final void write(byte[] bytes) {
        try {
            socket.getOutputStream().write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    final Received receive() {
        try {
            int size = in.readInt();
            Received frame =
                    new Received(in.readInt(), in.readLong(), in.readInt(), in.readInt(), in.readNBytes(size - 24));
            if (frame.type() >= 20) {
                lastReceived = frame.sequence();
            }
            return frame;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whether the server has closed the connection, rather than sent anything more. */
    final boolean isClosedByServer() throws IOException {
        try {
            return in.read() < 0;
        } catch (SocketException reset) {
            return true;
        }
    }

    @Override
    public final void close() {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
