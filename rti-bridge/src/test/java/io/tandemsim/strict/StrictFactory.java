package io.tandemsim.strict;

import hla.rti1516e.RTIambassador;
import hla.rti1516e.RtiFactory;
import hla.rti1516e.exceptions.RTIexception;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;

/**
 * An RTI for one JVM that does what IEEE 1516.1 says, refuses whatever it forbids, and is unhelpful wherever it leaves a
 * choice. System properties give it faults: {@code strict.name} renames it, and {@code strict.fault} is {@code ner} for
 * a NER that acts as a TAR or {@code tar} for grants that wait for nobody.
 */
public final class StrictFactory implements RtiFactory {
    @Override
    public RTIambassador getRtiAmbassador() {
        StrictAmbassador ambassador = new StrictAmbassador();
        return (RTIambassador) Proxy.newProxyInstance(
                RTIambassador.class.getClassLoader(),
                new Class<?>[] {RTIambassador.class},
                (proxy, method, arguments) -> {
                    if (ambassador.inUse.getAndSet(true)) {
                        throw new RTIexception(
                                method.getName() + " was called from a callback, or from two threads at once");
                    }
                    try {
                        synchronized (StrictFederation.ALL) {
                            return method.invoke(ambassador, arguments);
                        }
                    } catch (InvocationTargetException e) {
                        throw e.getTargetException();
                    } finally {
                        ambassador.inUse.set(false);
                    }
                });
    }

    @Override
    public String rtiName() {
        return System.getProperty("strict.name", "strict");
    }

    @Override
    public String rtiVersion() {
        return "1";
    }

    /** Resigns a federate behind its back, as an RTI does when it loses the connection. */
    public static void drop(String federation, String federate) {
        synchronized (StrictFederation.ALL) {
            StrictFederation running = StrictFederation.ALL.get(federation);
            StrictMember member = running.members.get(federate);
            running.resign(member);
            member.callbacks.add(ambassador -> ambassador.connectionLost("dropped"));
        }
    }

    static boolean hasFault(String fault) {
        return fault.equals(System.getProperty("strict.fault"));
    }
}
