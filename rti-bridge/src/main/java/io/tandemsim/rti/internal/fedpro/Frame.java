package io.tandemsim.rti.internal.fedpro;

import io.tandemsim.rti.internal.fedpro.calls.MalformedException;
import io.tandemsim.rti.internal.fedpro.calls.MessageReader;
import io.tandemsim.rti.internal.fedpro.calls.MessageWriter;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * One message of the Federate Protocol. Its header is 24 big-endian bytes: the total size (4), a sequence number (4), the
 * session's id (8), the last sequence number received (4) and the type (4).
 */
@SuppressWarnings("ArrayRecordComponent") // A frame is written as it is, never compared or changed.
record Frame(byte[] bytes) {
    static final int HEADER = 24;
    static final int VERSION = 1;

    /** Stands where there is no sequence number. */
    static final int NONE = Integer.MIN_VALUE;

    static final int NEW_SESSION = 1;
    static final int NEW_SESSION_STATUS = 2;
    static final int HEARTBEAT = 3;
    static final int HEARTBEAT_RESPONSE = 4;
    static final int TERMINATE = 5;
    static final int TERMINATED = 6;
    static final int RESUME = 10;
    static final int RESUME_STATUS = 11;
    static final int CALL = 20;
    static final int CALL_RESPONSE = 21;
    static final int CALLBACK = 22;
    static final int CALLBACK_RESPONSE = 23;

    /** A frame whose body is some four-byte numbers, and then a protobuf message if one is given. */
    static Frame of(
            int type, int sequence, long session, int lastReceived, @Nullable MessageWriter message, int... numbers) {
        int size = HEADER + Integer.BYTES * numbers.length + (message == null ? 0 : message.size());
        ByteBuffer buffer = ByteBuffer.allocate(size);
        buffer.putInt(size)
                .putInt(sequence)
                .putLong(session)
                .putInt(lastReceived)
                .putInt(type);
        for (int number : numbers) {
            buffer.putInt(number);
        }
        if (message != null) {
            message.writeTo(buffer.array(), buffer.position());
        }
        return new Frame(buffer.array());
    }

    /** The number after this one. Numbers wrap from 2^31 - 1 to 0. */
    static int next(int sequence) {
        return (sequence + 1) & Integer.MAX_VALUE;
    }

    /** Whether one sequence number comes after another, the shorter way round. Every number comes after none. */
    static boolean isAfter(int sequence, int other) {
        if (sequence == NONE || other == NONE) {
            return sequence != NONE;
        }
        int distance = (sequence - other) & Integer.MAX_VALUE;
        return distance != 0 && distance < 1 << 30;
    }

    int size() {
        return bytes.length;
    }

    int sequence() {
        return ByteBuffer.wrap(bytes).getInt(4);
    }

    long session() {
        return ByteBuffer.wrap(bytes).getLong(8);
    }

    int lastReceived() {
        return ByteBuffer.wrap(bytes).getInt(16);
    }

    int type() {
        return ByteBuffer.wrap(bytes).getInt(20);
    }

    /** One of the four-byte numbers with which the body begins. */
    int number(int index) {
        int offset = HEADER + Integer.BYTES * index;
        if (offset + Integer.BYTES > bytes.length) {
            throw new MalformedException("it sent a message of type " + type() + " that is too short");
        }
        return ByteBuffer.wrap(bytes).getInt(offset);
    }

    /** The protobuf message that follows this many numbers. */
    MessageReader message(int numbers) {
        int offset = HEADER + Integer.BYTES * numbers;
        return new MessageReader(bytes, offset, bytes.length - offset);
    }
}
