package io.tandemsim.rti.internal.fedpro;

import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.internal.fedpro.calls.Caller;
import io.tandemsim.rti.internal.fedpro.calls.MalformedException;
import io.tandemsim.rti.internal.fedpro.calls.MessageReader;
import io.tandemsim.rti.internal.fedpro.calls.MessageWriter;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Optional;
import javax.net.ssl.SSLContext;

/** Asks a running server who has joined. It is an ordinary client, whose connect call has a setting that asks for that. */
public final class ListingClient {
    private static final int CONNECT_WITH_CONFIGURATION = 3;
    private static final int EXCEPTION = 1;

    private ListingClient() {}

    /**
     * Returns the server's listing.
     *
     * @param tls trusts the server's certificate, if the server uses TLS
     * @throws IOException if the server cannot be reached, or refuses
     */
    public static String fetch(Endpoint server, Optional<SSLContext> tls, String password, Duration timeout)
            throws IOException {
        try (Socket socket = tls.isPresent() ? tls.get().getSocketFactory().createSocket() : new Socket()) {
            socket.connect(new InetSocketAddress(server.host(), server.port()), (int) timeout.toMillis());
            socket.setSoTimeout((int) timeout.toMillis());
            long session = exchange(socket, Frame.of(Frame.NEW_SESSION, 0, 0, Frame.NONE, null, Frame.VERSION))
                    .session();
            String settings = Caller.LIST_SETTING + "=true\n" + Caller.PASSWORD_SETTING + "=" + password;
            MessageWriter call = new MessageWriter()
                    .message(
                            CONNECT_WITH_CONFIGURATION,
                            new MessageWriter().message(1, new MessageWriter().string(3, settings)));
            MessageReader answer = exchange(socket, Frame.of(Frame.CALL, 1, session, Frame.NONE, call))
                    .message(1);
            exchange(socket, Frame.of(Frame.TERMINATE, 2, session, Frame.NONE, null));
            if (answer.choice() == EXCEPTION) {
                throw new IOException(answer.message(EXCEPTION).string(2));
            }
            return answer.message(CONNECT_WITH_CONFIGURATION + 1).message(1).string(4);
        } catch (EOFException | MalformedException e) {
            throw new IOException(
                    "it does not answer in the Federate Protocol. Check the port, and give --credentials if the RTI has them",
                    e);
        }
    }

    private static Frame exchange(Socket socket, Frame request) throws IOException {
        socket.getOutputStream().write(request.bytes());
        DataInputStream in = new DataInputStream(socket.getInputStream());
        int size = in.readInt();
        // Every answer but the last has at least a number after its header.
        int least = Frame.HEADER + (request.type() == Frame.TERMINATE ? 0 : Integer.BYTES);
        if (size < least || size > Sessions.LARGEST_FRAME) {
            throw new MalformedException("it sent a message of " + size + " bytes");
        }
        byte[] bytes = ByteBuffer.allocate(size).putInt(size).array();
        in.readFully(bytes, Integer.BYTES, size - Integer.BYTES);
        return new Frame(bytes);
    }
}
