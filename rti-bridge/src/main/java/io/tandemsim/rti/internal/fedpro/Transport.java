package io.tandemsim.rti.internal.fedpro;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;

/** The bytes of one connection, in the clear or inside TLS. No method blocks. */
interface Transport {
    /** Reads what has arrived, and returns the number of bytes, or -1 at the end. */
    int read(ByteBuffer into) throws IOException;

    /** Writes as much as the network will take. */
    void write(ByteBuffer from) throws IOException;

    /** Whether bytes have been taken from the network that {@link #read} has not yet returned. */
    default boolean hasBufferedInput() {
        return false;
    }

    /** Sends the bytes that {@link #write} has taken but not sent, and returns whether none is left. */
    default boolean flush() throws IOException {
        return true;
    }

    /** A connection in the clear. */
    record Plain(SocketChannel channel) implements Transport {
        @Override
        public int read(ByteBuffer into) throws IOException {
            return channel.read(into);
        }

        @Override
        public void write(ByteBuffer from) throws IOException {
            channel.write(from);
        }
    }
}
