package io.tandemsim.rti.internal.hla;

import io.tandemsim.rti.Diagnosis;
import io.tandemsim.rti.internal.hla.binding.Ambassador;
import io.tandemsim.rti.internal.hla.binding.HlaApi;
import io.tandemsim.rti.internal.hla.binding.HlaException;
import io.tandemsim.rti.internal.hla.binding.HlaListener;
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

/** Small federations whose outcome the standard fixes. In each, one federate sends and the other receives. */
public final class Doctor {
    /** For a whole trial, in case a call never returns. */
    private static final Duration LIMIT = Duration.ofMinutes(2);

    private record Trial(String service, Diagnosis.Need need, String time, Consumer<Patients> steps) {
        Trial(String service, Diagnosis.Need need, Consumer<Patients> steps) {
            this(service, need, HlaApi.FLOAT_TIME, steps);
        }
    }

    private static final List<Trial> TRIALS = List.of(
            new Trial("Synchronisation points", Diagnosis.Need.ALWAYS, Doctor::points),
            new Trial("Asynchronous delivery", Diagnosis.Need.ALWAYS, Doctor::asynchronousDelivery),
            new Trial("timeAdvanceRequest", Diagnosis.Need.ALWAYS, Doctor::tar),
            new Trial("Federates in the MOM", Diagnosis.Need.FOR_EXTERNAL_FEDERATES, Doctor::management),
            new Trial("nextMessageRequest", Diagnosis.Need.FOR_NER, Doctor::ner),
            new Trial("Lookahead is enforced", Diagnosis.Need.NEVER, Doctor::lookahead),
            new Trial("Zero lookahead, with TARA", Diagnosis.Need.NEVER, Doctor::zeroLookahead),
            new Trial("flushQueueRequest", Diagnosis.Need.NEVER, Doctor::flush),
            new Trial("queryGALT", Diagnosis.Need.NEVER, Doctor::galt),
            new Trial("queryLITS", Diagnosis.Need.NEVER, Doctor::lits),
            new Trial("HLAinteger64Time", Diagnosis.Need.NEVER, "HLAinteger64Time", Doctor::integerTime));

    private final Function<HlaListener, Ambassador> connect;

    public Doctor(Function<HlaListener, Ambassador> connect) {
        this.connect = connect;
    }

    public void examine(Consumer<Diagnosis> report) throws InterruptedException {
        for (Trial trial : TRIALS) {
            CompletableFuture<Optional<String>> fault = CompletableFuture.supplyAsync(
                            () -> run(trial), work -> Daemons.start("doctor", work))
                    .completeOnTimeout(Optional.of("a call did not return"), LIMIT.toSeconds(), TimeUnit.SECONDS);
            try {
                report.accept(new Diagnosis(trial.service(), trial.need(), fault.get()));
            } catch (ExecutionException e) {
                throw Failures.unchecked(e);
            }
        }
    }

    private Optional<String> run(Trial trial) {
        try (Patients patients = new Patients(connect)) {
            patients.join(trial.time());
            trial.steps().accept(patients);
            return Optional.empty();
        } catch (HlaException | Patients.Symptom e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    private static void points(Patients both) {
        both.sender.rti.registerPoint("point");
        both.expect(both.sender, "announcement");
        both.expect(both.receiver, "announcement");
        both.sender.rti.achievePoint("point");
        both.expect(both.receiver);
        both.receiver.rti.achievePoint("point");
        both.expect(both.receiver, "synchronisation");
    }

    private static void asynchronousDelivery(Patients both) {
        both.manageTime(1);
        both.receiver.rti.enableAsynchronousDelivery();
        both.send(OptionalDouble.empty());
        both.expect(both.receiver, "message");
    }

    /** The grant must wait for a message that is sent after the request, and order must be restored. */
    private static void tar(Patients both) {
        both.manageTime(1);
        both.receiver.rti.request(Ambassador.Request.TAR, 10);
        both.expect(both.receiver);
        List.of(7.0, 12.0, 3.0, 10.0).forEach(time -> both.send(OptionalDouble.of(time)));
        both.sender.rti.request(Ambassador.Request.TAR, 10);
        both.expect(both.receiver, "message for 3.0", "message for 7.0", "message for 10.0", "grant of 10.0");
    }

    private static void management(Patients both) {
        both.receiver.rti.watchFederates();
        both.expect(both.receiver, "sender joined");
        both.sender.rti.resign();
        both.expect(both.receiver, "sender left");
    }

    /** First a message that is sent after the request must cut it short; then two idle federates must leap. */
    private static void ner(Patients both) {
        both.manageTime(1);
        both.receiver.rti.request(Ambassador.Request.NER, 100);
        both.expect(both.receiver);
        both.send(OptionalDouble.of(5));
        both.sender.rti.request(Ambassador.Request.NER, 100);
        both.expect(both.receiver, "message for 5.0", "grant of 5.0");
        both.expect(both.sender);
        both.receiver.rti.request(Ambassador.Request.NER, 100);
        both.expect(both.receiver, "grant of 100.0");
    }

    private static void lookahead(Patients both) {
        both.manageTime(1);
        try {
            both.send(OptionalDouble.of(0.5));
        } catch (HlaException e) {
            if (e.is("InvalidLogicalTime")) {
                return;
            }
            throw e;
        }
        throw new Patients.Symptom("it took a message that breaks its sender's lookahead");
    }

    private static void zeroLookahead(Patients both) {
        both.manageTime(0);
        both.receiver.rti.request(Ambassador.Request.TAR, 10);
        both.sender.rti.request(Ambassador.Request.TARA, 5);
        both.expect(both.sender, "grant of 5.0");
        both.send(OptionalDouble.of(5));
        both.sender.rti.request(Ambassador.Request.TAR, 20);
        both.expect(both.receiver, "message for 5.0", "grant of 10.0");
    }

    /** The sender may still send for 1, so the grant can be no later. */
    private static void flush(Patients both) {
        both.manageTime(1);
        both.send(OptionalDouble.of(5));
        both.expect(both.receiver);
        both.receiver.rti.request(Ambassador.Request.FLUSH, 10);
        both.expect(both.receiver, "message for 5.0", "grant of 1.0");
    }

    private static void galt(Patients both) {
        both.manageTime(3);
        both.expect(both.receiver);
        same(both.receiver.rti.queryGalt(), 3);
    }

    /** A queued message is later than GALT here, so LITS is GALT. */
    private static void lits(Patients both) {
        both.manageTime(3);
        both.send(OptionalDouble.of(8));
        both.expect(both.receiver);
        same(both.receiver.rti.queryLits(), 3);
    }

    private static void integerTime(Patients both) {
        if (!both.sender.rti.timeRepresentation().equals("HLAinteger64Time")) {
            throw new Patients.Symptom("the federation got " + both.sender.rti.timeRepresentation());
        }
    }

    private static void same(OptionalDouble answer, double expected) {
        if (!answer.equals(OptionalDouble.of(expected))) {
            throw new Patients.Symptom(
                    "expected " + expected + ", but got " + (answer.isPresent() ? answer.getAsDouble() : "no time"));
        }
    }
}
