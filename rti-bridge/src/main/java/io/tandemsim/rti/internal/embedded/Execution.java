package io.tandemsim.rti.internal.embedded;

import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.RtiException;
import io.tandemsim.rti.RtiException.Reason;
import io.tandemsim.rti.Standing;
import io.tandemsim.rti.internal.backend.Advance;
import io.tandemsim.rti.internal.backend.Callback;
import io.tandemsim.rti.internal.backend.Membership;
import io.tandemsim.rti.internal.backend.Promise;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One federation in the embedded RTI. A single lock guards it, and no federate's code runs under that lock. */
final class Execution {
    private final Set<InteractionClass> classes = new HashSet<>();
    private final Map<String, Member> members = new LinkedHashMap<>();
    private final Mail mail = new Mail();
    private final SynchronizationPoints points = new SynchronizationPoints(members.values(), mail);
    private final TimeManager time = new TimeManager(members.values(), mail);

    Execution(Collection<InteractionClass> defined) {
        classes.add(InteractionClass.ROOT);
        defined.forEach(type -> classes.addAll(type.lineage()));
    }

    synchronized List<String> federates() {
        return List.copyOf(members.keySet());
    }

    synchronized List<Standing> standings() {
        Map<Member, String> holders = new HashMap<>();
        members.values().forEach(receiver -> receiver.holding.forEach(held -> holders.put(held, receiver.name())));
        return members.values().stream()
                .map(member -> member.standing(
                        member.limiter == null ? "" : member.limiter.name(), holders.getOrDefault(member, "")))
                .toList();
    }

    Membership join(String federate, Runnable wake) {
        Member member = new Member(federate, wake);
        update(() -> {
            if (members.putIfAbsent(federate, member) != null) {
                throw new RtiException(Reason.FEDERATE_NAME_IN_USE, "federate " + federate + " has already joined");
            }
            points.joined(member);
        });
        return new Seat(member);
    }

    private void update(Runnable change) {
        List<Runnable> wakes;
        synchronized (this) {
            change.run();
            wakes = mail.takeWakes();
        }
        wakes.forEach(Runnable::run);
    }

    private synchronized <T> T query(Supplier<T> query) {
        return query.get();
    }

    private void requireDefined(InteractionClass type) {
        if (!classes.contains(type)) {
            throw new RtiException(
                    Reason.CLASS_NOT_DEFINED,
                    "the federation has no class " + type + " with parameters " + type.parameters());
        }
    }

    /** One member's services. */
    private final class Seat implements Membership {
        private final Member member;

        Seat(Member member) {
            this.member = member;
        }

        @Override
        public void resign() {
            update(() -> {
                members.remove(member.name());
                member.cancelRequest();
                points.resigned(member);
                time.changed();
            });
        }

        @Override
        public void registerSynchronizationPoint(String label) {
            update(() -> points.register(label));
        }

        @Override
        public void achieveSynchronizationPoint(String label) {
            update(() -> points.achieve(label, member));
        }

        @Override
        public void publish(InteractionClass type, long lookahead) {
            requireDefined(type);
            update(() -> {
                Long before = member.publications.get(type);
                time.declare(
                        member,
                        () -> member.publications.put(type, lookahead),
                        () -> member.publications.compute(type, (key, value) -> before));
            });
        }

        @Override
        public void subscribe(InteractionClass type) {
            requireDefined(type);
            update(() -> time.declare(
                    member, () -> member.subscriptions.add(type), () -> member.subscriptions.remove(type)));
        }

        @Override
        public void send(List<Interaction> interactions) {
            update(() -> time.send(member, interactions));
        }

        @Override
        public LogicalTime enableRegulation(Promise promise) {
            update(() -> time.regulate(member, promise));
            return query(() -> member.time());
        }

        @Override
        public void changePromise(@Nullable Promise promise) {
            update(() -> {
                member.setPromise(promise);
                time.changed();
            });
        }

        @Override
        public void enableConstraint() {
            update(() -> {
                time.declare(member, member::enableConstraint, member::disableConstraint);
            });
        }

        @Override
        public void enableHorizons() {
            update(member::enableHorizons);
        }

        @Override
        public void request(List<Interaction> interactions, Advance advance) {
            update(() -> {
                time.send(member, interactions);
                time.request(member, advance);
            });
        }

        @Override
        public LogicalTime galt() {
            return query(() -> time.galt(member));
        }

        @Override
        public LogicalTime lits() {
            return query(() -> time.lits(member));
        }

        @Override
        public List<Callback> poll() {
            synchronized (Execution.this) {
                time.widenWindow(member);
                return mail.collect(member);
            }
        }
    }
}
