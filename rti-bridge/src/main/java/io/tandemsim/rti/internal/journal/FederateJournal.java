package io.tandemsim.rti.internal.journal;

import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.internal.net.FrameInput;
import io.tandemsim.rti.internal.net.FrameStream;
import io.tandemsim.rti.internal.protocol.EncodedMessages;
import io.tandemsim.rti.internal.protocol.Message;
import io.tandemsim.rti.internal.protocol.MessageCodec;
import io.tandemsim.rti.internal.thread.Daemons;
import java.io.IOException;
import java.net.ProtocolException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stands between one federate's connection and its proxy in the RTI, and records their dialogue. The proxy never learns that the federate
 * has crashed: a new connection is led through the journal until it stands where the old one did, and only then reaches the proxy.
 *
 * <p>The proxy's lock guards this object. Callers hold it, except for {@link #makeDurable} and {@link #close}.
 */
public final class FederateJournal {
    /** The RTI's stand-in for the federate. */
    public interface Proxy {
        /** Acts on a message from the federate. */
        void handle(Message message) throws ProtocolException;

        /** Passes the waiting callbacks to {@link #toFederate}. */
        void deliver();

        /** The class of this name that the federate may send, or null. */
        @Nullable
        InteractionClass sendable(String className);
    }

    /** Is told of a returning federate, and of the journal's needs. Its methods must not block. */
    public interface Listener {
        /** The federate is connected again. If it was started again, it now replays up to this time. */
        void returned(boolean restarted, LogicalTime time);

        /** A federate that was started again has repeated all of its journal. */
        void replayed();

        /** So much has been recorded that {@link #makeDurable} should be called soon. */
        void grown();

        /** The journal cannot be used any more. */
        void failed(String reason);
    }

    /** The federate keeps in memory what is not yet on the disk, so after this many bytes it is time to put them there. */
    private static final long MUCH_UNCONFIRMED = 512 << 10;

    private final JournalFile file;
    private final FederateProgress progress;
    private final String federate;
    private final Journal journal;
    private final Proxy proxy;
    private final Listener listener;
    private final Difference difference;
    private final EncodedMessages outgoing = new EncodedMessages();

    /** Null until a restarted RTI has caught up with the journal, and always null in the RTI that began it. */
    private @Nullable Restoration restoration;

    private final boolean proxyIsInStep;
    private @Nullable FrameStream connection;
    private boolean greeted;
    private boolean restarted;
    private @Nullable HandBack handBack;
    private @Nullable Replay replay;
    private Position durable = Position.ADMITTED;
    private long lengthAtLastFlush;

    /** With no connection, the RTI has been started again, and the proxy knows nothing until it is {@link #restore restored}. */
    public FederateJournal(
            Journal journal,
            String federate,
            @Nullable FrameStream connection,
            Proxy proxy,
            Listener listener,
            Wording wording) {
        this.journal = journal;
        this.file = journal.file(federate);
        this.progress = file.progress;
        this.federate = federate;
        this.proxy = proxy;
        this.listener = listener;
        this.connection = connection;
        this.greeted = connection != null;
        this.proxyIsInStep = connection != null;
        this.difference = new Difference(
                federate,
                wording,
                handle ->
                        proxy.sendable(progress.classes(Message.Service.PUBLISH).getOrDefault(handle, "")));
    }

    /** Takes the federate's new connection. */
    public void connect(FrameStream next) {
        disconnect(false);
        connection = next;
    }

    /** The federate's connection has ended. A goodbye after resigning means that it has its results, and will not be back. */
    public void disconnect(boolean saidGoodbye) {
        if (saidGoodbye && greeted && replay == null && progress.hasResigned()) {
            markLeft();
        }
        endReplay();
        connection = null;
        handBack = null;
        greeted = false;
    }

    /**
     * Takes a message from the federate, and the frame in which it came.
     *
     * @throws RefusedException if the federate does not repeat its earlier run
     * @throws AbortedException if the federate has stayed up, but cannot go on from where it is
     */
    public void fromFederate(Message message, FrameInput frame) {
        try {
            if (!greeted) {
                greet(message);
            } else if (handBack != null) {
                takeBack(handBack, message);
            } else if (replay != null) {
                check(replay, message);
            } else {
                file.appendFromFederate(message, frame);
                actOn(message);
            }
        } catch (IOException e) {
            fail(e);
        }
    }

    /** Takes what the proxy has to say. It is recorded even if the federate is away. */
    public void toFederate(List<Message> messages) {
        List<Message> news = restoration == null ? messages : restoration.filter.news(messages);
        outgoing.set(news);
        file.appendToFederate(news, outgoing);
        try {
            if (tellsOfEnd(news)) {
                file.write();
                file.force();
            }
            if (replay != null) {
                advance(replay);
            } else if (connection != null && greeted && handBack == null && !news.isEmpty()) {
                connection.send(outgoing::copyTo);
            }
            if (restoration != null) {
                restoration.repeatRequest();
            }
        } catch (IOException e) {
            fail(e);
        }
    }

    /** Puts all that has been recorded on the disk, and tells the federate that it need not keep it. */
    public void makeDurable() {
        try {
            Position written;
            synchronized (proxy) {
                file.write();
                written = progress.position;
                lengthAtLastFlush = file.length();
            }
            if (!written.equals(durable)) {
                file.force();
                durable = written;
                synchronized (proxy) {
                    if (connection != null && connection.carrier().isRevised()) {
                        send(List.of(new Message.Durable(journal.run(), written.sent(), written.received())));
                    }
                }
            }
        } catch (IOException e) {
            fail(e);
        }
    }

    /** Whether the others can reach the end without this federate. */
    public boolean hasFinished() {
        return progress.hasFinished();
    }

    public boolean hasLeft() {
        return progress.left;
    }

    /** Records that nobody is to wait for the federate again. */
    public void markLeft() {
        try {
            file.writeFinished();
            file.force();
        } catch (IOException e) {
            fail(e);
        }
    }

    /** Writes what is left. */
    public void close() {
        synchronized (proxy) {
            disconnect(false);
            try {
                file.write();
            } catch (IOException e) {
                // The run is over, and a journal that lacks its last entries can still be taken up.
            }
        }
    }

    /** Begins to bring a restarted RTI's proxy to where the journal ends. */
    public Restoration restore() {
        Restoration begun = new Restoration(file, proxy);
        restoration = begun;
        return begun;
    }

    private void greet(Message message) throws IOException {
        greeted = true;
        restarted = !(message instanceof Message.Rejoin);
        if (message instanceof Message.Rejoin rejoin) {
            if (rejoin.run() != journal.run()) {
                throw new AbortedException(
                        "the RTI has been started again, but with the journal of another run than the one that "
                                + federate + " is in");
            }
            handBack = new HandBack(rejoin, progress);
            requireInJournal(handBack.position());
        } else {
            Replay begun = beginReplay(Position.START);
            listener.returned(true, progress.grant.time());
            check(begun, message);
        }
    }

    private void takeBack(HandBack recent, Message message) throws IOException {
        for (Entry lacking : recent.take(message)) {
            if (lacking.fromFederate()) {
                file.append(lacking);
                actOn(lacking.message());
            } else if (!proxyIsInStep && restoration == null) {
                file.append(lacking);
            }
        }
        if (recent.isOver()) {
            requireInJournal(recent.position());
            handBack = null;
            if (!recent.position().equals(progress.position)) {
                beginReplay(recent.position());
            }
            listener.returned(false, progress.grant.time());
        }
    }

    private void requireInJournal(Position position) {
        if (!position.isWithin(progress.position)) {
            throw new AbortedException("the journal of the restarted RTI has lost more than " + federate
                    + " can hand back, so " + federate + " must be started again to replay its run");
        }
    }

    private Replay beginReplay(Position from) throws IOException {
        Replay begun = new Replay(file.reader(), from);
        replay = begun;
        advance(begun);
        return begun;
    }

    private void check(Replay running, Message message) throws IOException {
        Message before = running.takeExpected();
        if (Difference.exists(before, message)) {
            throw new RefusedException(difference.explain(before, message));
        }
        advance(running);
    }

    private void advance(Replay running) throws IOException {
        file.write();
        List<Message> messages = running.advance();
        if (!messages.isEmpty()) {
            send(messages);
        }
        if (running.isOver()) {
            endReplay();
            if (restarted) {
                listener.replayed();
            }
        }
    }

    private void endReplay() {
        if (replay != null) {
            Daemons.closeQuietly(replay);
            replay = null;
        }
    }

    /**
     * Acts on a message that has just been appended. Nobody is given an interaction until its sender has asked to advance, so each is in the
     * journal before it has any effect. A restarted RTI must know what every federate subscribes to, so that is on the disk before any starts.
     */
    private void actOn(Message message) throws IOException {
        if (!(message instanceof Message.Transfer) || file.isBlockFull()) {
            file.write();
            if (Entry.achieves(Roster.START, message)) {
                file.force();
            } else if (file.length() - lengthAtLastFlush > MUCH_UNCONFIRMED) {
                lengthAtLastFlush = file.length();
                listener.grown();
            }
        }
        if (restoration != null) {
            restoration.handle(message);
        } else if (proxyIsInStep) {
            proxy.handle(message);
        }
    }

    /** A restarted RTI relies on the journal to know who has finished. */
    private boolean tellsOfEnd(List<Message> messages) {
        for (Message message : messages) {
            if ((message instanceof Message.Point || Entry.isAnswer(message)) && hasFinished()) {
                return true;
            }
        }
        return false;
    }

    private void send(List<Message> messages) {
        if (connection != null) {
            MessageCodec.send(connection, messages);
        }
    }

    private void fail(IOException failure) {
        listener.failed(
                failure instanceof ProtocolException
                        ? "federate " + federate + " broke the protocol: " + failure.getMessage()
                        : journal.cannotWrite(failure));
    }
}
