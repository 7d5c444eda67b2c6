package io.tandemsim.rti.internal.net;

import io.tandemsim.rti.internal.thread.Daemons;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.ByteBuffer;

/** One TCP connection, perhaps with TLS on top. */
final class Transport {
    /** The plain socket, even under TLS, because closing a TLS socket waits for a writer that may be stuck. */
    final Socket socket;

    final InputStream in;
    final OutputStream out;

    Transport(Socket plain, Socket secured) throws IOException {
        this.socket = plain;
        this.in = secured.getInputStream();
        this.out = secured.getOutputStream();
    }

    void writePosition(long position) throws IOException {
        out.write(ByteBuffer.allocate(Long.BYTES).putLong(position).array());
    }

    long readPosition() throws IOException {
        return new DataInputStream(in).readLong();
    }

    void close() {
        Daemons.closeQuietly(socket);
    }
}
