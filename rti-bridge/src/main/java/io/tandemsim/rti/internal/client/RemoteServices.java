package io.tandemsim.rti.internal.client;

import static java.util.Objects.requireNonNull;

import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.RtiException;
import io.tandemsim.rti.internal.backend.AdvanceRequest;
import io.tandemsim.rti.internal.backend.Backend;
import io.tandemsim.rti.internal.backend.Callback;
import io.tandemsim.rti.internal.backend.FederateServices;
import io.tandemsim.rti.internal.backend.Regulation;
import io.tandemsim.rti.internal.net.Termination;
import io.tandemsim.rti.internal.protocol.Message;
import io.tandemsim.rti.internal.protocol.Message.Service;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * A federate's services over a connection to a remote RTI. Sends and advance requests get no reply, and other calls
 * wait for theirs.
 */
public final class RemoteServices implements Backend, FederateServices {
    private final String name;
    private final RtiConnection connection;
    private final Termination termination;
    private final Runnable onFinish;
    private final Map<InteractionClass, Integer> handles = new HashMap<>();
    private final Map<Integer, InteractionClass> classes = new ConcurrentHashMap<>();
    private final Queue<CompletableFuture<Message>> unanswered = new ConcurrentLinkedQueue<>();
    private final Queue<Callback> callbacks = new ConcurrentLinkedQueue<>();
    private volatile Runnable wake = () -> {};

    /** {@code onFinish} is run when the federate is about to say that it has reached the end. */
    public RemoteServices(String name, RtiConnection connection, Termination termination, Runnable onFinish) {
        this.name = name;
        this.connection = connection;
        this.termination = termination;
        this.onFinish = onFinish;
    }

    /** Takes a message from the RTI, on the connection's reading thread. */
    public void receive(Message message) throws ProtocolException {
        if (message instanceof Message.Transfer transfer) {
            callbacks.add(new Callback.Receive(transfer.as(classes.get(transfer.handle()))));
        } else if (message instanceof Message.Granted granted) {
            callbacks.add(new Callback.Granted(granted.grant()));
        } else if (message instanceof Message.Point point) {
            callbacks.add(
                    point.complete() ? new Callback.Synchronized(point.label()) : new Callback.Announce(point.label()));
        } else if ((message instanceof Message.Answer || message instanceof Message.Denial) && !unanswered.isEmpty()) {
            unanswered.remove().complete(message);
        } else {
            throw Message.unexpected(message);
        }
    }

    public void caughtUp() {
        if (!callbacks.isEmpty()) {
            wake.run();
        }
    }

    @Override
    public void create(String federation, Collection<InteractionClass> defined) {
        throw new RtiException(
                RtiException.Reason.NOT_PERMITTED,
                "a remote federate cannot create a federation: the RTI server does that");
    }

    @Override
    public void destroy(String federation) {
        throw new RtiException(
                RtiException.Reason.NOT_PERMITTED,
                "a remote federate cannot destroy a federation: the RTI server does that");
    }

    @Override
    public FederateServices join(String federation, String federate, Runnable onCallbacks) {
        if (!federate.equals(name)) {
            throw new RtiException(
                    RtiException.Reason.NOT_PERMITTED,
                    "this connection was opened for federate " + name + ", so it cannot join as " + federate);
        }
        wake = onCallbacks;
        call(Service.JOIN, federation, 0, 0);
        return this;
    }

    @Override
    public void resign() {
        call(Service.RESIGN, "", 0, 0);
    }

    @Override
    public void registerSynchronizationPoint(String label) {
        call(Service.REGISTER_POINT, label, 0, 0);
    }

    @Override
    public void achieveSynchronizationPoint(String label) {
        if (label.equals(Roster.END)) {
            onFinish.run();
        }
        call(Service.ACHIEVE_POINT, label, 0, 0);
    }

    @Override
    public void publish(InteractionClass type, long lookahead) {
        call(Service.PUBLISH, type.name(), handle(type), lookahead);
    }

    @Override
    public void subscribe(InteractionClass type) {
        call(Service.SUBSCRIBE, type.name(), handle(type), 0);
    }

    @Override
    public void send(List<Interaction> interactions) {
        write(interactions, List.of());
    }

    @Override
    public LogicalTime enableRegulation(Regulation regulation) {
        return call(Service.ENABLE_REGULATION, "", 0, regulation.lookahead());
    }

    @Override
    public void changeRegulation(@Nullable Regulation regulation) {
        if (regulation == null) {
            call(Service.DISABLE_REGULATION, "", 0, 0);
        } else {
            call(Service.MODIFY_LOOKAHEAD, "", 0, regulation.lookahead());
        }
    }

    @Override
    public void enableConstraint() {
        call(Service.ENABLE_CONSTRAINT, "", 0, 0);
    }

    @Override
    public void enableHorizons() {
        call(Service.ENABLE_HORIZONS, "", 0, 0);
    }

    @Override
    public void request(List<Interaction> interactions, AdvanceRequest advance) {
        write(interactions, List.of(new Message.Request(advance)));
    }

    @Override
    public LogicalTime galt() {
        return call(Service.QUERY_GALT, "", 0, 0);
    }

    @Override
    public LogicalTime lits() {
        return call(Service.QUERY_LITS, "", 0, 0);
    }

    @Override
    public List<Callback> poll() {
        termination.check();
        List<Callback> waiting = new ArrayList<>();
        for (Callback callback = callbacks.poll(); callback != null; callback = callbacks.poll()) {
            waiting.add(callback);
        }
        return waiting;
    }

    private int handle(InteractionClass type) {
        int handle = handles.computeIfAbsent(type, key -> handles.size());
        classes.put(handle, type);
        return handle;
    }

    private void write(List<Interaction> interactions, List<Message> after) {
        List<Message> batch = new ArrayList<>(interactions.size() + after.size());
        for (Interaction interaction : interactions) {
            batch.add(Message.Transfer.of(requireNonNull(handles.get(interaction.type())), interaction));
        }
        batch.addAll(after);
        connection.sendWhenRoom(batch);
    }

    private LogicalTime call(Service service, String argument, int handle, long lookahead) {
        CompletableFuture<Message> reply = new CompletableFuture<>();
        unanswered.add(reply);
        connection.send(List.of(new Message.Call(service, argument, handle, lookahead)));
        try {
            Message message = termination.await(reply);
            if (message instanceof Message.Denial denial) {
                throw new RtiException(denial.reason(), denial.text());
            }
            return ((Message.Answer) message).time();
        } catch (InterruptedException e) {
            throw Termination.interrupted();
        }
    }
}
