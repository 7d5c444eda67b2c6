package io.tandemsim.csp.internal.adapter.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tandemsim.csp.internal.adapter.InterruptGrace;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.charset.CharacterCodingException;
import java.util.Optional;

/** Lines of UTF-8 over a socket. During every wait a check runs ten times a second, and may end the wait by throwing. */
final class LineSocket implements Closeable {
    static final int LONGEST_LINE = 16 << 20;

    private static final int LOOK_UP_MILLIS = 100;

    private final SocketChannel channel;
    private final Selector selector;
    private final SelectionKey key;
    private final InterruptGrace grace = new InterruptGrace();
    private ByteBuffer in = ByteBuffer.allocate(1 << 12).flip();

    /** How much of what is waiting is known to hold no line end. */
    private int scanned;

    LineSocket(SocketChannel channel) throws IOException {
        this.channel = channel;
        channel.configureBlocking(false);
        channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
        this.selector = Selector.open();
        this.key = channel.register(selector, 0);
    }

    String read(Runnable check) throws IOException {
        try {
            return awaitLine(check);
        } finally {
            grace.restoreInterrupt();
        }
    }

    private String awaitLine(Runnable check) throws IOException {
        // An answer is never there as soon as its request has gone, so do not spend a system call on looking.
        if (!in.hasRemaining()) {
            await(SelectionKey.OP_READ);
        }
        while (true) {
            check.run();
            Optional<String> line = poll(LONGEST_LINE);
            if (line.isPresent()) {
                return line.get();
            }
            await(SelectionKey.OP_READ);
        }
    }

    /** The next line, if all of it has come. */
    Optional<String> poll(int longest) throws IOException {
        do {
            for (; scanned < in.remaining(); scanned++) {
                if (in.get(in.position() + scanned) == '\n') {
                    return Optional.of(take());
                }
            }
            if (scanned > longest) {
                throw new IOException("a line is longer than the limit of " + longest + " bytes");
            }
        } while (fill());
        return Optional.empty();
    }

    void write(String lines, Runnable check) throws IOException {
        ByteBuffer out = ByteBuffer.wrap(lines.getBytes(UTF_8));
        grace.beginCall();
        try {
            for (channel.write(out); out.hasRemaining(); channel.write(out)) {
                check.run();
                await(SelectionKey.OP_WRITE);
            }
        } finally {
            grace.restoreInterrupt();
        }
    }

    @Override
    public void close() {
        try (channel) {
            selector.close();
        } catch (IOException e) {
            // It is closed as far as it can be.
        }
    }

    private String take() throws CharacterCodingException {
        ByteBuffer line = in.slice(in.position(), scanned);
        in.position(in.position() + scanned + 1);
        scanned = 0;
        return UTF_8.newDecoder().decode(line).toString();
    }

    private boolean fill() throws IOException {
        in = in.remaining() == in.capacity()
                ? ByteBuffer.allocate(2 * in.capacity()).put(in)
                : in.compact();
        int read = channel.read(in);
        in.flip();
        if (read < 0) {
            throw new EOFException("the connection was closed");
        }
        return read > 0;
    }

    private void await(int readiness) throws IOException {
        grace.check();
        key.interestOps(readiness);
        selector.select(ready -> {}, LOOK_UP_MILLIS);
    }
}
