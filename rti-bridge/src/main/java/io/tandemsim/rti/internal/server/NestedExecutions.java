package io.tandemsim.rti.internal.server;

import io.tandemsim.rti.Roster;
import io.tandemsim.rti.RtiServer;
import io.tandemsim.rti.internal.net.TcpListener;
import io.tandemsim.rti.internal.net.Timeouts;
import io.tandemsim.rti.internal.protocol.Message;
import java.time.Duration;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * The executions that run among the federates of an outer federation, each on streams of its own over their connections. The outer federation
 * tells of an outage, and only the oldest execution tells of other trouble, so that nothing is said once for each.
 */
public final class NestedExecutions {
    private final FederationManager outer;
    private final TcpListener listener;
    private final Timeouts timeouts;
    private final Consumer<String> log;
    private final NavigableSet<Integer> open = new ConcurrentSkipListSet<>();

    public NestedExecutions(FederationManager outer, TcpListener listener, Timeouts timeouts, Consumer<String> log) {
        this.outer = outer;
        this.listener = listener;
        this.timeouts = timeouts;
        this.log = log;
    }

    /** Waits until the outer federation is running, and starts an execution. Every federate hears of executions in the same order. */
    public FederationManager begin(int number, Roster roster, RtiServer.Policy policy, Duration patience)
            throws InterruptedException {
        List<FederateProxy> members = outer.awaitMembers();
        if (number < 1 || !open.add(number)) {
            throw new IllegalArgumentException(
                    "a nested execution needs a positive number that is not in use, not " + number);
        }
        BooleanSupplier listens =
                () -> open.lower(number) == null && members.stream().noneMatch(FederateProxy::isInTrouble);
        FederationManager manager = new FederationManager(
                roster,
                policy,
                Optional.empty(),
                listener,
                timeouts,
                new Announcer.Audience(Optional.empty(), log, listens));
        manager.start(patience, () -> {});
        synchronized (this) {
            for (FederateProxy member : members) {
                member.openStream(number)
                        .ifPresentOrElse(
                                stream -> manager.invite(member.name, stream),
                                () -> manager.abort("lost federate " + member.name));
            }
        }
        return manager;
    }

    public void awaitStart() throws InterruptedException {
        outer.awaitMembers();
    }

    public void ended(int number) {
        open.remove(number);
    }

    /** Tells the federates that no more executions will begin. */
    public void finish() throws InterruptedException {
        outer.awaitMembers().forEach(member -> member.tell(new Message.Finished()));
    }
}
