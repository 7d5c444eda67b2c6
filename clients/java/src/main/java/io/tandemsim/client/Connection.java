package io.tandemsim.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.util.Map;

/** Lines of JSON to and from Tandem. Making one connects, and says hello. */
final class Connection {
    private static final int VERSION = 1;
    private static final String STOPPED = "Tandem has stopped the run";

    /** A host may have set a proxy for its own use, which could not reach Tandem. */
    private final Socket socket = new Socket(Proxy.NO_PROXY);

    private final BufferedReader in;
    private final OutputStream out;
    private final @Nullable Process tandem;
    private volatile long lastContact;

    /** {@code tandem} is Tandem's process, if this program started it. */
    Connection(String host, int port, String token, @Nullable Process tandem) throws IOException {
        this.tandem = tandem;
        try {
            socket.connect(new InetSocketAddress(host, port));
            socket.setTcpNoDelay(true);
            in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
            out = socket.getOutputStream();
        } catch (IOException e) {
            socket.close();
            throw e;
        }
        send(JsonWriter.fields("type", "hello", "version", VERSION, "token", token));
    }

    void send(Map<String, Object> message) {
        write(JsonWriter.append(new StringBuilder(), message).append('\n').toString());
    }

    synchronized void write(String lines) {
        try {
            out.write(lines.getBytes(UTF_8));
        } catch (IOException e) {
            throw new TandemException(STOPPED, e);
        }
        lastContact = System.nanoTime();
    }

    /** Waits for Tandem's next request. */
    Values read() {
        try {
            String line = in.readLine();
            if (line == null) {
                throw new TandemException(STOPPED + ", or did not let this program in", null);
            }
            lastContact = System.nanoTime();
            return new Values("Tandem's message", JsonReader.read(line));
        } catch (IOException | IllegalArgumentException e) {
            throw new TandemException(STOPPED, e);
        }
    }

    /** Tells Tandem that the model is working, if nothing has passed between them for so many seconds. */
    void keepAlive(double seconds) {
        if (System.nanoTime() - lastContact >= seconds * 1e9) {
            send(JsonWriter.fields("type", "working"));
        }
    }

    /** Hangs up. If this program started Tandem, it waits until Tandem has shown its results. */
    void close() {
        try {
            socket.close();
            if (tandem != null) {
                tandem.waitFor();
            }
        } catch (IOException alreadyBroken) {
            // Nothing is left to release.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
