package io.tandemsim.csp.internal.study;

import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Onlooker;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.RemoteFederation;
import io.tandemsim.csp.Sync;
import io.tandemsim.csp.Trace;
import io.tandemsim.csp.internal.admission.JoinReply;
import io.tandemsim.csp.internal.admission.JoinRequest;
import io.tandemsim.csp.internal.handler.Failures;
import io.tandemsim.csp.internal.handler.FederateBinding;
import io.tandemsim.csp.internal.run.RemoteRun;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.Network;
import io.tandemsim.rti.RemoteRti;
import io.tandemsim.rti.internal.thread.Daemons;
import io.tandemsim.rti.internal.thread.Uninterruptibly;
import java.time.Duration;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One federate's connection to a {@link StudyServer}. Many threads may each take a replication from it, and run that. */
public final class StudyClient implements AutoCloseable {
    /** The RTI says that the study is over as soon as it is. If that does not come, this federate has stopped early. */
    private static final Duration LAST_WORD = Duration.ofSeconds(3);

    /**
     * Who joins, and how.
     *
     * @param sync how to keep time; with none, as the federation does
     */
    public record Member(
            Scenario scenario,
            Federate federate,
            Optional<Sync> sync,
            OptionalLong lookaheadCap,
            RemoteFederation.Route route) {}

    /** A replication that the RTI has begun. Closing it before it has been run stops it for everybody. */
    public final class Replication implements AutoCloseable {
        private final RemoteRti own;

        private Replication(RemoteRti own) {
            this.own = own;
        }

        public int number() {
            return own.number();
        }

        /** Runs a new package until the end, or until the replication fails; the outcome says which. */
        public Outcome run(Csp csp, Trace trace, Onlooker onlooker) throws InterruptedException {
            Scenario one = member.scenario.replication(number());
            FederateBinding binding = FederateBinding.of(one, member.federate, csp, member.lookaheadCap);
            try {
                return new RemoteRun(one, binding, member.route, false, () -> own, log, onlooker)
                        .runFederate(member.federate, Optional.of(sync), member.lookaheadCap, trace);
            } catch (RuntimeException | InterruptedException e) {
                own.abort(Failures.forPartners(member.federate.name(), e));
                throw e;
            }
        }

        @Override
        public void close() {
            own.abort(Failures.forPartners(member.federate.name()));
        }
    }

    private final Member member;
    private final RemoteRti rti;
    private final Consumer<String> log;
    private final Sync sync;
    private final StudyPlan plan;
    private final NavigableMap<Integer, RemoteRti> begun = new TreeMap<>();
    private final CountDownLatch left = new CountDownLatch(1);
    private boolean noMore;
    private @Nullable RuntimeException failure;

    private StudyClient(
            Member member, RemoteRti rti, Map<String, String> reply, StudyOffer offer, Consumer<String> log) {
        this.member = member;
        this.rti = rti;
        this.log = log;
        this.sync = JoinReply.read(reply, member.scenario).sync();
        this.plan = StudyPlan.read(reply, offer);
    }

    /**
     * Joins, and waits for the other federates. A route with no patience leaves it to the RTI to limit that wait.
     *
     * @param csp a package like those that will be run. It is only asked about its links, and is not opened
     * @throws RefusedException if the federate is not let in
     */
    public static StudyClient join(Member member, Csp csp, StudyOffer offer, Network network, Consumer<String> log)
            throws InterruptedException {
        FederateBinding binding = FederateBinding.of(member.scenario, member.federate, csp, member.lookaheadCap);
        binding.warnings(member.scenario).forEach(warning -> log.accept("warning: " + warning));
        Map<String, String> request =
                offer.addedTo(JoinRequest.write(member.scenario, binding, member.sync, member.route));
        Duration patience = member.route.patience();
        RemoteRti rti = RemoteRti.connect(member.route.rti(), binding.name(), network, patience, log);
        try {
            StudyClient client = new StudyClient(
                    member,
                    rti,
                    patience.isZero() ? rti.introduce(request) : rti.introduce(request, patience),
                    offer,
                    log);
            Attendee attendee = new Attendee(rti.rti(), member.scenario.name(), binding.name());
            rti.run(attendee);
            Daemons.start("study", () -> client.follow(attendee));
            return client;
        } catch (RuntimeException | InterruptedException e) {
            rti.abort(Failures.forPartners(binding.name(), e));
            rti.close();
            throw e;
        }
    }

    public StudyPlan plan() {
        return plan;
    }

    /**
     * Waits until the RTI has begun this replication.
     *
     * @throws AbortedException if the study is over first
     */
    public Replication take(int number) throws InterruptedException {
        return takeWithin(number, number).orElseThrow(() -> new AbortedException("the RTI ended the study without it"));
    }

    /** Waits until the RTI has begun any replication, or has said that there will be no more. */
    public Optional<Replication> takeAny() throws InterruptedException {
        return takeWithin(1, Integer.MAX_VALUE);
    }

    /** Stops the study for everybody. They are told only whether this federate has failed or was stopped. */
    public void abort(Throwable cause) {
        rti.abort(Failures.forPartners(member.federate.name(), cause));
    }

    /** As {@link #abort}, but first gives the others a moment to finish the replications that this federate has finished. */
    public void stopShort(Throwable cause) {
        awaitLastWord();
        abort(cause);
    }

    @Override
    public void close() {
        awaitLastWord();
        rti.close();
    }

    private void awaitLastWord() {
        Uninterruptibly.await(LAST_WORD, nanos -> left.await(nanos, TimeUnit.NANOSECONDS));
    }

    private synchronized Optional<Replication> takeWithin(int least, int most) throws InterruptedException {
        while (true) {
            Map.Entry<Integer, RemoteRti> next =
                    begun.subMap(least, true, most, true).pollFirstEntry();
            if (next != null) {
                return Optional.of(new Replication(next.getValue()));
            }
            if (failure != null) {
                throw failure;
            }
            if (noMore) {
                return Optional.empty();
            }
            wait();
        }
    }

    private void follow(Attendee attendee) {
        try {
            for (Optional<RemoteRti> next = rti.nextNested(); next.isPresent(); next = rti.nextNested()) {
                RemoteRti nested = next.get();
                change(() -> begun.put(nested.number(), nested));
            }
            change(() -> noMore = true);
            rti.run(attendee);
            rti.close();
        } catch (RuntimeException e) {
            change(() -> failure = noMore ? null : e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            left.countDown();
        }
    }

    private synchronized void change(Runnable change) {
        change.run();
        notifyAll();
    }
}
