package io.tandemsim.rti.internal.fedpro;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLEngineResult;
import javax.net.ssl.SSLEngineResult.HandshakeStatus;
import javax.net.ssl.SSLEngineResult.Status;

/** The server's end of a connection inside TLS 1.3. The handshake happens as bytes are read. */
final class TlsTransport implements Transport {
    private final SocketChannel channel;
    private final SSLEngine engine;

    /** These two are kept ready to be filled. */
    private final ByteBuffer received;

    private final ByteBuffer decrypted;

    /** This one is kept ready to be drained. */
    private final ByteBuffer encrypted;

    private boolean ended;

    TlsTransport(SocketChannel channel, SSLContext context) {
        this.channel = channel;
        this.engine = context.createSSLEngine();
        engine.setUseClientMode(false);
        engine.setEnabledProtocols(new String[] {"TLSv1.3"});
        int packet = engine.getSession().getPacketBufferSize();
        this.received = ByteBuffer.allocate(packet);
        this.decrypted = ByteBuffer.allocate(2 * packet);
        this.encrypted = ByteBuffer.allocate(packet).flip();
    }

    @Override
    public int read(ByteBuffer into) throws IOException {
        if (!ended && decrypted.position() == 0) {
            ended = channel.read(received) < 0;
        }
        decrypt();
        decrypted.flip();
        int count = Math.min(decrypted.remaining(), into.remaining());
        into.put(decrypted.array(), 0, count);
        decrypted.position(count).compact();
        return count == 0 && ended ? -1 : count;
    }

    @Override
    public boolean hasBufferedInput() {
        return decrypted.position() > 0;
    }

    @Override
    public void write(ByteBuffer from) throws IOException {
        boolean progress = true;
        while (progress && from.hasRemaining()) {
            progress = encrypt(from);
        }
    }

    @Override
    public boolean flush() throws IOException {
        if (encrypted.hasRemaining()) {
            channel.write(encrypted);
        }
        return !encrypted.hasRemaining();
    }

    /** Decrypts every whole record that has been received, and plays this end's part in the handshake. */
    private void decrypt() throws IOException {
        for (boolean progress = true; progress; ) {
            HandshakeStatus need = engine.getHandshakeStatus();
            if (need == HandshakeStatus.NEED_TASK) {
                engine.getDelegatedTask().run();
            } else if (need == HandshakeStatus.NEED_WRAP) {
                progress = encrypt(ByteBuffer.allocate(0));
            } else {
                SSLEngineResult result = engine.unwrap(received.flip(), decrypted);
                received.compact();
                ended |= result.getStatus() == Status.CLOSED;
                progress = result.getStatus() == Status.OK && result.bytesConsumed() > 0;
            }
        }
    }

    /** Makes one record, unless the last is still unsent, and returns whether it did. */
    private boolean encrypt(ByteBuffer from) throws IOException {
        if (!flush()) {
            return false;
        }
        SSLEngineResult result = engine.wrap(from, encrypted.clear());
        encrypted.flip();
        flush();
        if (result.getStatus() == Status.CLOSED) {
            throw new EOFException();
        }
        return result.bytesProduced() > 0;
    }
}
