package io.tandemsim.rti.internal.hla;

import io.tandemsim.rti.Diagnosis;
import io.tandemsim.rti.internal.hla.binding.HlaApi;
import io.tandemsim.rti.internal.hla.binding.HlaException;
import io.tandemsim.rti.internal.hla.binding.HlaListener;
import io.tandemsim.rti.internal.hla.binding.RtiAmbassador;
import io.tandemsim.rti.internal.thread.Daemons;
import io.tandemsim.rti.internal.thread.Failures;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Tests an RTI's services with probes: small federations whose outcome the standard fixes. In each, one federate sends
 * and the other receives.
 */
public final class RtiDiagnostics {
    /** The time limit for one probe, in case a call never returns. */
    private static final Duration LIMIT = Duration.ofMinutes(2);

    private record Probe(String service, Diagnosis.Need need, String time, Consumer<ProbeFederation> steps) {
        Probe(String service, Diagnosis.Need need, Consumer<ProbeFederation> steps) {
            this(service, need, HlaApi.FLOAT_TIME, steps);
        }
    }

    private static final List<Probe> PROBES = List.of(
            new Probe("Synchronisation points", Diagnosis.Need.ALWAYS, RtiDiagnostics::points),
            new Probe("Asynchronous delivery", Diagnosis.Need.ALWAYS, RtiDiagnostics::asynchronousDelivery),
            new Probe("timeAdvanceRequest", Diagnosis.Need.ALWAYS, RtiDiagnostics::tar),
            new Probe("Federates in the MOM", Diagnosis.Need.FOR_EXTERNAL_FEDERATES, RtiDiagnostics::management),
            new Probe("nextMessageRequest", Diagnosis.Need.FOR_NER, RtiDiagnostics::ner),
            new Probe("Lookahead is enforced", Diagnosis.Need.NEVER, RtiDiagnostics::lookahead),
            new Probe("Zero lookahead, with TARA", Diagnosis.Need.NEVER, RtiDiagnostics::zeroLookahead),
            new Probe("flushQueueRequest", Diagnosis.Need.NEVER, RtiDiagnostics::flush),
            new Probe("queryGALT", Diagnosis.Need.NEVER, RtiDiagnostics::galt),
            new Probe("queryLITS", Diagnosis.Need.NEVER, RtiDiagnostics::lits),
            new Probe("HLAinteger64Time", Diagnosis.Need.NEVER, "HLAinteger64Time", RtiDiagnostics::integerTime));

    private final Function<HlaListener, RtiAmbassador> connect;

    public RtiDiagnostics(Function<HlaListener, RtiAmbassador> connect) {
        this.connect = connect;
    }

    public void runAll(Consumer<Diagnosis> report) throws InterruptedException {
        for (Probe probe : PROBES) {
            CompletableFuture<Optional<String>> fault = CompletableFuture.supplyAsync(
                            () -> run(probe), work -> Daemons.start("diagnostics", work))
                    .completeOnTimeout(
                            Optional.of("a call to the RTI did not return"), LIMIT.toSeconds(), TimeUnit.SECONDS);
            try {
                report.accept(new Diagnosis(probe.service(), probe.need(), fault.get()));
            } catch (ExecutionException e) {
                throw Failures.unchecked(e);
            }
        }
    }

    private Optional<String> run(Probe probe) {
        try (ProbeFederation federation = new ProbeFederation(connect)) {
            federation.join(probe.time());
            probe.steps().accept(federation);
            return Optional.empty();
        } catch (HlaException | ProbeFederation.DeviationException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    private static void points(ProbeFederation federation) {
        federation.sender.rti.registerPoint("point");
        federation.expect(federation.sender, "announcement");
        federation.expect(federation.receiver, "announcement");
        federation.sender.rti.achievePoint("point");
        federation.expect(federation.receiver);
        federation.receiver.rti.achievePoint("point");
        federation.expect(federation.receiver, "synchronisation");
    }

    private static void asynchronousDelivery(ProbeFederation federation) {
        federation.manageTime(1);
        federation.receiver.rti.enableAsynchronousDelivery();
        federation.send(OptionalDouble.empty());
        federation.expect(federation.receiver, "message");
    }

    /** The grant must wait for a message that is sent after the request, and order must be restored. */
    private static void tar(ProbeFederation federation) {
        federation.manageTime(1);
        federation.receiver.rti.request(RtiAmbassador.Request.TAR, 10);
        federation.expect(federation.receiver);
        List.of(7.0, 12.0, 3.0, 10.0).forEach(time -> federation.send(OptionalDouble.of(time)));
        federation.sender.rti.request(RtiAmbassador.Request.TAR, 10);
        federation.expect(
                federation.receiver, "message for 3.0", "message for 7.0", "message for 10.0", "grant of 10.0");
    }

    private static void management(ProbeFederation federation) {
        federation.receiver.rti.watchFederates();
        federation.expect(federation.receiver, "sender joined");
        federation.sender.rti.resign();
        federation.expect(federation.receiver, "sender left");
    }

    /**
     * A message that is sent after a request must cut the request short. Then two idle federates must be granted their
     * full requests.
     */
    private static void ner(ProbeFederation federation) {
        federation.manageTime(1);
        federation.receiver.rti.request(RtiAmbassador.Request.NER, 100);
        federation.expect(federation.receiver);
        federation.send(OptionalDouble.of(5));
        federation.sender.rti.request(RtiAmbassador.Request.NER, 100);
        federation.expect(federation.receiver, "message for 5.0", "grant of 5.0");
        federation.expect(federation.sender);
        federation.receiver.rti.request(RtiAmbassador.Request.NER, 100);
        federation.expect(federation.receiver, "grant of 100.0");
    }

    private static void lookahead(ProbeFederation federation) {
        federation.manageTime(1);
        try {
            federation.send(OptionalDouble.of(0.5));
        } catch (HlaException e) {
            if (e.is("InvalidLogicalTime")) {
                return;
            }
            throw e;
        }
        throw new ProbeFederation.DeviationException("the RTI accepted a message that breaks its sender's lookahead");
    }

    private static void zeroLookahead(ProbeFederation federation) {
        federation.manageTime(0);
        federation.receiver.rti.request(RtiAmbassador.Request.TAR, 10);
        federation.sender.rti.request(RtiAmbassador.Request.TARA, 5);
        federation.expect(federation.sender, "grant of 5.0");
        federation.send(OptionalDouble.of(5));
        federation.sender.rti.request(RtiAmbassador.Request.TAR, 20);
        federation.expect(federation.receiver, "message for 5.0", "grant of 10.0");
    }

    /** The sender may still send for time 1, so the grant can be no later than 1. */
    private static void flush(ProbeFederation federation) {
        federation.manageTime(1);
        federation.send(OptionalDouble.of(5));
        federation.expect(federation.receiver);
        federation.receiver.rti.request(RtiAmbassador.Request.FLUSH, 10);
        federation.expect(federation.receiver, "message for 5.0", "grant of 1.0");
    }

    private static void galt(ProbeFederation federation) {
        federation.manageTime(3);
        federation.expect(federation.receiver);
        same(federation.receiver.rti.queryGalt(), 3);
    }

    /** A queued message is later than GALT here, so LITS is GALT. */
    private static void lits(ProbeFederation federation) {
        federation.manageTime(3);
        federation.send(OptionalDouble.of(8));
        federation.expect(federation.receiver);
        same(federation.receiver.rti.queryLits(), 3);
    }

    private static void integerTime(ProbeFederation federation) {
        if (!federation.sender.rti.timeRepresentation().equals("HLAinteger64Time")) {
            throw new ProbeFederation.DeviationException(
                    "the federation was created with HLAinteger64Time, but keeps time in "
                            + federation.sender.rti.timeRepresentation());
        }
    }

    private static void same(OptionalDouble answer, double expected) {
        if (!answer.equals(OptionalDouble.of(expected))) {
            throw new ProbeFederation.DeviationException(
                    "expected " + expected + ", but got " + (answer.isPresent() ? answer.getAsDouble() : "no time"));
        }
    }
}
