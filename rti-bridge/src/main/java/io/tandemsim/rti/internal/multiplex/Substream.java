package io.tandemsim.rti.internal.multiplex;

import io.tandemsim.rti.internal.net.CloseReason;
import io.tandemsim.rti.internal.net.FrameInput;
import io.tandemsim.rti.internal.net.FrameOutput;
import io.tandemsim.rti.internal.net.FrameStream;
import io.tandemsim.rti.internal.net.FramedConnection;
import java.io.IOException;
import java.net.ProtocolException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One numbered stream of a {@link Multiplexer}. The end that opens it says nothing more until the other end has spoken. */
public final class Substream implements FrameStream {
    private final Multiplexer owner;
    private final int number;
    private final boolean openedHere;
    private final AtomicLong sent = new AtomicLong();
    private final AtomicLong received = new AtomicLong();
    private volatile @Nullable Receiver receiver;
    private volatile @Nullable CloseReason closeReason;
    private volatile boolean endedWithCarrier;

    /** The carrier writes all that waits at once. So this stream's backlog is what it has sent since the carrier's count last changed. */
    private volatile long carrierCount;

    private volatile long sentAtCarrierCount;

    Substream(Multiplexer owner, int number, boolean openedHere) {
        this.owner = owner;
        this.number = number;
        this.openedHere = openedHere;
    }

    public int number() {
        return number;
    }

    /** Whether other substreams are open, and so depend on the same reading thread. */
    public boolean hasSiblings() {
        return owner.substreams() > 1;
    }

    /** Whether the stream has ended only because its connection has. */
    public boolean endedWithCarrier() {
        return endedWithCarrier;
    }

    @Override
    public void start(String peer, Receiver given) {
        CloseReason reason;
        synchronized (this) {
            receiver = given;
            reason = closeReason;
        }
        if (reason != null) {
            given.ended(reason);
        } else if (openedHere) {
            owner.send(out -> out.begin(Multiplexer.OPEN).int32(number).end());
        }
    }

    @Override
    public void send(Consumer<FrameOutput> frames) {
        owner.send(out -> write(frames, out));
    }

    @Override
    public void awaitRoom() throws InterruptedException {
        owner.awaitRoom();
    }

    @Override
    public boolean isBackedUp() {
        return sent.get() - sentAtCarrierCount > FramedConnection.BACKLOG_BYTES && carrierCount == owner.bytesSent();
    }

    @Override
    public void end(CloseReason reason) {
        if (settle(reason)) {
            owner.send(out -> reason.endFrame(out.begin(Multiplexer.CLOSE).int32(number)));
        }
    }

    /** The carrier delivers the last frame, so there is nothing to wait for. */
    @Override
    public void awaitClosed() {}

    @Override
    public long bytesSent() {
        return sent.get();
    }

    @Override
    public long bytesReceived() {
        return received.get();
    }

    @Override
    public FramedConnection carrier() {
        return owner.carrier();
    }

    void receive(FrameInput frame) throws IOException {
        Receiver present = receiver;
        if (present == null) {
            throw new ProtocolException("a frame came too early on stream " + number);
        }
        if (closeReason == null) {
            received.addAndGet(frame.size());
            present.frame(frame);
        }
    }

    void caughtUp() {
        Receiver present = receiver;
        if (present != null) {
            present.caughtUp();
        }
    }

    void onHeartbeat(FrameOutput out) {
        Receiver present = receiver;
        if (present != null) {
            write(present::onHeartbeat, out);
        }
    }

    void endWithCarrier(CloseReason reason) {
        endedWithCarrier |= closeReason == null;
        endedByPeer(reason);
    }

    void endedByPeer(CloseReason reason) {
        Receiver present;
        synchronized (this) {
            present = settle(reason) ? receiver : null;
        }
        if (present != null) {
            present.ended(reason);
        }
    }

    /** Returns whether this is the stream's first end. */
    private synchronized boolean settle(CloseReason reason) {
        if (closeReason != null) {
            return false;
        }
        closeReason = reason;
        owner.forget(this);
        return true;
    }

    /** It runs under the carrier's lock. */
    private void write(Consumer<FrameOutput> frames, FrameOutput out) {
        if (closeReason != null) {
            return;
        }
        if (carrierCount != owner.bytesSent()) {
            carrierCount = owner.bytesSent();
            sentAtCarrierCount = sent.get();
        }
        out.begin(Multiplexer.SWITCH).int32(number).end();
        int start = out.size();
        try {
            frames.accept(out);
        } finally {
            sent.addAndGet(out.size() - start);
            out.begin(Multiplexer.SWITCH).int32(Multiplexer.MAIN).end();
        }
    }
}
