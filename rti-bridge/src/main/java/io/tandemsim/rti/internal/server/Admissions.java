package io.tandemsim.rti.internal.server;

import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.RtiServer;
import io.tandemsim.rti.internal.net.CloseReason;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/** Lets federates in, and gives each its terms. Until it has its terms, a federate may leave and come again. It runs on the manager's thread. */
final class Admissions {
    private final Roster roster;
    private final RtiServer.Policy policy;
    private final JoinRegistry registry;
    private final Announcer announcer;
    private final BiConsumer<FederateProxy, String> refuse;
    private final Predicate<Map<FederateProxy, Map<String, String>>> mayAnswer;

    /** {@code mayAnswer} is shown the terms that are ready, and can hold them all back until the next admission. */
    Admissions(
            Roster roster,
            RtiServer.Policy policy,
            JoinRegistry registry,
            Announcer announcer,
            BiConsumer<FederateProxy, String> refuse,
            Predicate<Map<FederateProxy, Map<String, String>>> mayAnswer) {
        this.roster = roster;
        this.policy = policy;
        this.registry = registry;
        this.announcer = announcer;
        this.refuse = refuse;
        this.mayAnswer = mayAnswer;
    }

    void consider(FederateProxy proxy, Map<String, String> introduction) {
        // A federate that was killed and started again need not wait for its old connection to be given up.
        registry.holderOf(proxy.name)
                .filter(old -> old.awaitsTerms() && old.isInTrouble())
                .ifPresent(old -> {
                    old.close(CloseReason.aborted("another process has taken the place of " + old.name));
                    release(old);
                });
        try {
            registry.checkAdmissible(proxy.name);
            policy.admit(proxy.name, introduction);
            registry.admit(proxy);
            announcer.progress(proxy.name + " has joined; " + registry.progress());
        } catch (RefusedException e) {
            refuse.accept(proxy, String.valueOf(e.getMessage()));
        }
        giveTerms();
    }

    /** Frees the seat of a federate that has had no terms. Nothing has started, so nobody has lost anything. */
    void release(FederateProxy proxy) {
        registry.leave(proxy);
        policy.left(proxy.name);
        announcer.trouble(proxy.name + " has left before the start; " + registry.progress());
    }

    /**
     * Gives their terms to the federates whose terms are ready. Nobody gets them while a seat is held over a broken connection, because its
     * holder may have left, and could then no longer be replaced.
     */
    void giveTerms() {
        if (registry.proxies().stream().anyMatch(proxy -> proxy.awaitsTerms() && proxy.isInTrouble())) {
            return;
        }
        Map<FederateProxy, Map<String, String>> ready = new LinkedHashMap<>();
        for (FederateProxy waiting :
                registry.proxies().stream().filter(FederateProxy::awaitsTerms).toList()) {
            try {
                policy.terms(waiting.name).ifPresent(terms -> ready.put(waiting, terms));
            } catch (RefusedException e) {
                if (roster.federates().contains(waiting.name)) {
                    throw e;
                }
                refuse.accept(waiting, String.valueOf(e.getMessage()));
                release(waiting);
            }
        }
        if (mayAnswer.test(ready)) {
            ready.forEach(FederateProxy::admit);
        }
    }
}
