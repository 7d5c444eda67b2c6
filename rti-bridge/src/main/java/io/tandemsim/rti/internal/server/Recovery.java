package io.tandemsim.rti.internal.server;

import static java.util.Objects.requireNonNull;

import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.RtiServer;
import io.tandemsim.rti.internal.journal.FederateJournal;
import io.tandemsim.rti.internal.journal.Journal;
import io.tandemsim.rti.internal.journal.Restoration;
import io.tandemsim.rti.internal.journal.Wording;
import io.tandemsim.rti.internal.net.CloseReason;
import io.tandemsim.rti.internal.net.FramedConnection;
import io.tandemsim.rti.internal.net.Timeouts;
import io.tandemsim.rti.internal.protocol.Message;
import io.tandemsim.rti.internal.protocol.MessageCodec;
import io.tandemsim.rti.internal.thread.Daemons;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a run's journal, waits for federates that have crashed, and takes the run up again in an RTI that has been restarted. Its state
 * belongs to the manager's thread, except where a method says otherwise.
 */
final class Recovery {
    /** How often, at the least, the journal is put on the disk. Federates keep what is newer, so this bounds their memory and loses nothing. */
    private static final Duration DURABLE_EVERY = Duration.ofMillis(500);

    private record Member(FederateProxy proxy, FederateJournal journal) {
        boolean ask(Predicate<FederateJournal> question) {
            synchronized (proxy) {
                return question.test(journal);
            }
        }
    }

    /** One step of a {@link Restoration}. */
    private interface Step {
        void take(Restoration restoration) throws IOException;
    }

    private final Journal journal;
    private final Roster roster;
    private final Wording wording;
    private final Duration patience;
    private final Announcer announcer;
    private final ManagerThread thread;
    private final Consumer<String> abort;
    private final Map<String, Member> members = new ConcurrentHashMap<>();

    /** For how many seconds each federate that has no connection has been away. */
    private final Map<String, Long> away = new TreeMap<>();

    /** Whether a restarted RTI is still waiting for its federates. */
    private boolean restoring;

    /** The thread that puts the journal on the disk. */
    private volatile @Nullable Thread durability;

    Recovery(
            Journal journal,
            Roster roster,
            Wording wording,
            Duration patience,
            Announcer announcer,
            ManagerThread thread,
            Consumer<String> abort) {
        this.journal = journal;
        this.roster = roster;
        this.wording = wording;
        this.patience = patience;
        this.announcer = announcer;
        this.thread = thread;
        this.abort = abort;
    }

    /** Tells a federate that has just connected that there is a journal. Any thread may call it. */
    void greet(String name, FramedConnection connection) {
        if (connection.isRevised() && roster.federates().contains(name)) {
            MessageCodec.send(connection, new Message.Durable(journal.run(), 0, 0));
        }
    }

    /** The proxy that waits for this federate, once the journal has begun. Any thread may call it. */
    Optional<FederateProxy> proxyOf(String name) {
        return Optional.ofNullable(members.get(name)).map(Member::proxy);
    }

    boolean covers(FederateProxy proxy) {
        return proxyOf(proxy.name).filter(proxy::equals).isPresent();
    }

    boolean hasBegun() {
        return journal.hasBegun();
    }

    /** Whether the federation has a known reason to stand still. */
    boolean isHoldingUp() {
        return restoring || !needed().isEmpty();
    }

    /** Starts the journal, with every federate's terms. */
    void begin(int port, Map<FederateProxy, Map<String, String>> terms) {
        Map<String, FederateProxy> byName = new HashMap<>();
        terms.keySet().forEach(proxy -> byName.put(proxy.name, proxy));
        try {
            journal.begin(
                    port,
                    name -> requireNonNull(byName.get(name)).introduction(),
                    name -> requireNonNull(terms.get(byName.get(name))));
        } catch (IOException e) {
            throw new AbortedException(journal.cannotWrite(e), e);
        }
        roster.federates().forEach(name -> add(requireNonNull(byName.get(name))));
        keepDurable();
    }

    /**
     * Takes up the run that the journal holds, with a new proxy for each federate.
     *
     * @throws RefusedException if the policy would not have admitted the federates of that run
     */
    void takeUp(List<FederateProxy> proxies, RtiServer.Policy policy) {
        try {
            proxies.forEach(proxy -> policy.admit(proxy.name, journal.introduction(proxy.name)));
        } catch (RefusedException e) {
            throw new RefusedException(
                    "the journal in " + journal.folder() + " is of an unfinished run with other settings. "
                            + journal.howToStartAfresh() + ". In that run, " + e.getMessage(),
                    e);
        }
        restoring = true;
        for (FederateProxy proxy : proxies) {
            if (!add(proxy).ask(FederateJournal::hasLeft)) {
                away.put(proxy.name, 0L);
            }
        }
        announcer.progress(
                "taking up the run in " + journal.folder() + "; waiting for " + String.join(", ", away.keySet()));
        keepDurable();
        restoreIfComplete();
    }

    /** A federate's connection has ended, after {@code silence} in which it was already missing. */
    void lost(FederateProxy proxy, CloseReason reason, Duration silence) {
        Member member = requireNonNull(members.get(proxy.name));
        // Its next process may have connected already.
        if (member.ask(FederateJournal::hasLeft) || !proxy.isInTrouble()) {
            away.remove(proxy.name);
            return;
        }
        away.put(proxy.name, silence.toSeconds());
        if (reason.kind() == CloseReason.Kind.REFUSED) {
            // The difference shows what the federate sends, which is not for its partners to see.
            announcer.note(reason.reason());
        }
        String news = reason.kind() == CloseReason.Kind.REFUSED
                ? proxy.name + " was turned away, since it does not repeat its earlier run"
                : reason.asFailureOf("federate " + proxy.name).reason();
        if (member.ask(FederateJournal::hasFinished)) {
            announcer.note(
                    news + ". It had reached the end, so the others go on. It can be started again to get its results");
        } else if (silence.compareTo(patience) < 0) {
            announcer.trouble(news + ". " + awaiting(proxy.name, silence.toSeconds()));
        }
    }

    /** To be called once a second. After the federation's end, a federate that has stayed away is no failure. */
    void tick(boolean ended) {
        away.replaceAll((name, seconds) -> seconds + 1);
        for (String name : ended ? List.copyOf(away.keySet()) : needed()) {
            long seconds = requireNonNull(away.get(name));
            if (seconds >= patience.toSeconds() && ended) {
                announcer.note(name + " did not come back for its results");
                markLeft(requireNonNull(members.get(name)));
            } else if (seconds >= patience.toSeconds()) {
                abort.accept(
                        "lost federate " + name + ": it did not come back within " + Timeouts.text(patience)
                                + ", which is the RTI's --reconnect. The journal is kept, so the run can go on if everybody starts again");
            } else if (seconds % 60 == 0) {
                announcer.trouble(awaiting(name, seconds));
            }
        }
    }

    /** Whether every federate has left with its results. */
    boolean isOver() {
        return members.values().stream().allMatch(member -> member.ask(FederateJournal::hasLeft));
    }

    /** Any thread may call it, once the manager's has stopped. */
    void close() {
        members.values().forEach(member -> member.journal().close());
        journal.close();
    }

    private String awaiting(String name, long seconds) {
        return "Waiting up to " + Timeouts.text(patience.minusSeconds(seconds)) + " for " + name
                + " to be started again with the same command";
    }

    private void markLeft(Member member) {
        away.remove(member.proxy().name);
        synchronized (member.proxy()) {
            member.journal().markLeft();
        }
    }

    /** The federates that are away, and without which the run cannot go on. */
    private List<String> needed() {
        return away.keySet().stream()
                .filter(name -> !requireNonNull(members.get(name)).ask(FederateJournal::hasFinished))
                .toList();
    }

    private Member add(FederateProxy proxy) {
        Member member = new Member(
                proxy,
                proxy.keepJournal(connection ->
                        new FederateJournal(journal, proxy.name, connection, proxy, new Listener(proxy), wording)));
        members.put(proxy.name, member);
        return member;
    }

    private void keepDurable() {
        durability = Daemons.start("journal", () -> {
            while (!thread.isStopped()) {
                members.values().forEach(member -> member.journal().makeDurable());
                LockSupport.parkNanos(DURABLE_EVERY.toNanos());
            }
        });
    }

    private void restoreIfComplete() {
        if (!restoring || !needed().isEmpty()) {
            return;
        }
        restoring = false;
        Map<FederateProxy, Restoration> all = new LinkedHashMap<>();
        for (Member member : members.values()) {
            synchronized (member.proxy()) {
                all.put(member.proxy(), member.journal().restore());
            }
        }
        forAll(all, Restoration::declare);
        forAll(all, restoration -> restoration.resend(all.values()));
        forAll(all, Restoration::resume);
    }

    private void forAll(Map<FederateProxy, Restoration> all, Step step) {
        for (Map.Entry<FederateProxy, Restoration> each : all.entrySet()) {
            synchronized (each.getKey()) {
                try {
                    step.take(each.getValue());
                } catch (IOException e) {
                    throw new AbortedException(journal.cannotWrite(e), e);
                }
            }
        }
    }

    private final class Listener implements FederateJournal.Listener {
        private final FederateProxy proxy;

        Listener(FederateProxy proxy) {
            this.proxy = proxy;
        }

        @Override
        public void returned(boolean restarted, LogicalTime time) {
            thread.execute(() -> {
                away.remove(proxy.name);
                if (restarted) {
                    announcer.trouble(proxy.name + " has been started again, and replays its journal up to time "
                            + wording.time(time));
                } else {
                    announcer.trouble(proxy.name + " is back");
                }
                restoreIfComplete();
            });
        }

        @Override
        public void replayed() {
            thread.execute(() -> announcer.trouble(proxy.name + " has repeated its earlier run exactly, and goes on"));
        }

        @Override
        public void grown() {
            LockSupport.unpark(durability);
        }

        @Override
        public void failed(String reason) {
            thread.execute(() -> abort.accept(reason));
        }
    }
}
