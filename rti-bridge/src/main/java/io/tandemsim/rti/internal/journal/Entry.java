package io.tandemsim.rti.internal.journal;

import io.tandemsim.rti.internal.protocol.Message;

/** A message of the dialogue between a federate and the RTI, and the way that it went. */
record Entry(boolean fromFederate, Message message) {
    private static final int OVERHEAD = 64;

    Message.Direction direction() {
        return fromFederate ? Message.Direction.FROM_FEDERATE : Message.Direction.TO_FEDERATE;
    }

    /** Roughly how many bytes it takes in memory. */
    long weight() {
        long weight = OVERHEAD;
        if (message instanceof Message.Transfer transfer) {
            weight += transfer.tag().length;
            for (byte[] value : transfer.values()) {
                weight += value.length;
            }
        }
        return weight;
    }

    /** Whether the federate waits for this message, and would not understand it before it has asked. */
    boolean isReply() {
        return !fromFederate && (message instanceof Message.Terms || isAnswer(message));
    }

    static boolean isAnswer(Message message) {
        return message instanceof Message.Answer || message instanceof Message.Denial;
    }

    static boolean achieves(String point, Message message) {
        return message instanceof Message.Call call
                && call.service() == Message.Service.ACHIEVE_POINT
                && call.name().equals(point);
    }
}
