package io.tandemsim.rti.internal.hla;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.Agent;
import io.tandemsim.rti.FederateAmbassador;
import io.tandemsim.rti.Grant;
import io.tandemsim.rti.HlaPlan;
import io.tandemsim.rti.HlaRti;
import io.tandemsim.rti.HlaSession;
import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.Rti;
import io.tandemsim.rti.internal.hla.binding.HlaApi;
import io.tandemsim.rti.internal.hla.binding.HlaException;
import io.tandemsim.rti.internal.hla.binding.RtiAmbassador;
import io.tandemsim.rti.internal.thread.Daemons;
import io.tandemsim.strict.StrictFactory;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A Tandem federate on the strict double, beside a partner that the test drives through the standard's own services. */
class HlaSessionTest {
    private static final InteractionClass TRIAL = InteractionClass.ROOT.subclass("TandemTrial", List.of());

    private final String federation = "session-" + UUID.randomUUID();
    private final HlaApi api = HlaApi.load(getClass().getClassLoader());
    private final Partner partner = new Partner();

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void messagesBetweenTicksComeAtTheNearestAndTiesInAnOrderOfTheirOwn(boolean ner) {
        CompletableFuture<List<String>> heard = listen(ner);
        partner.start();
        partner.send(3.4, 9);
        partner.send(7, 1);
        partner.send(7, 3);
        partner.send(7, 2);
        partner.send(2.6, 8);
        partner.send(7.5, 4);
        partner.send(7.51, 5);
        partner.finish();

        assertThat(heard.join())
                .containsExactly(
                        "8 at tick 3",
                        "9 at tick 3",
                        "1 at tick 7",
                        "2 at tick 7",
                        "3 at tick 7",
                        "4 at tick 7",
                        "5 at tick 8");
    }

    @Test
    void aMessageWithNoTimestampStopsTheRun() {
        CompletableFuture<List<String>> heard = listen(false);
        partner.start();
        partner.rti.send(TRIAL.name(), List.of(), new byte[1], OptionalDouble.empty());

        assertThatThrownBy(heard::join).hasMessageContaining("TandemTrial came in receive order");
    }

    @Test
    void aPartnerThatResignsEarlyIsNamed() {
        CompletableFuture<List<String>> heard = listen(false);
        partner.start();
        partner.rti.resign();

        assertThatThrownBy(heard::join).hasMessageContaining("lost federate partner: it left the federation");
    }

    @Test
    void aLostConnectionIsReported() {
        CompletableFuture<List<String>> heard = listen(false);
        partner.start();
        StrictFactory.drop(federation, "listener");

        assertThatThrownBy(heard::join)
                .hasCauseInstanceOf(AbortedException.class)
                .hasMessageMatching(".*(lost the RTI: dropped|not joined)");
    }

    @Test
    void aFederationWithIntegerTimeIsRefused() {
        partner.rti.create(federation, List.of(FomModules.read("TandemTrial.xml")), "HLAinteger64Time");

        assertThatThrownBy(listen(false)::join)
                .hasCauseInstanceOf(RefusedException.class)
                .hasMessageContaining("keeps time in HLAinteger64Time");
    }

    @Test
    void aFederationFromAnotherFomIsRefused() {
        partner.rti.create(federation, List.of(FomModules.read("TandemStatus.xml")), HlaApi.FLOAT_TIME);
        CompletableFuture<List<String>> heard = listen(false);
        partner.rti.join(federation, "partner", List.of());

        assertThatThrownBy(heard::join)
                .hasCauseInstanceOf(RefusedException.class)
                .hasMessageContaining("another FOM");
    }

    private CompletableFuture<List<String>> listen(boolean ner) {
        HlaPlan plan = new HlaPlan(
                federation,
                FomModules.read("TandemTrial.xml"),
                List.of("listener", "partner"),
                Set.of("partner"),
                BigDecimal.ONE,
                1000,
                ner ? HlaPlan.Pace.NER : HlaPlan.Pace.HALF_STEPS,
                Duration.ofSeconds(60),
                Duration.ofSeconds(6));
        CompletableFuture<List<String>> heard = new CompletableFuture<>();
        Daemons.start("listener", () -> {
            try (HlaSession session = HlaRti.load(getClass().getClassLoader(), "")
                    .connect(plan, new HlaSession.Manners(Map.of(), (name, entries) -> {}, line -> {}))) {
                Listening listening = new Listening(session.rti());
                session.run(listening);
                heard.complete(listening.heard);
            } catch (InterruptedException | RuntimeException e) {
                heard.completeExceptionally(e);
            }
        });
        return heard;
    }

    /** Notes each message with the time that it is granted for it. */
    private final class Listening implements Agent, FederateAmbassador {
        final List<String> heard = new ArrayList<>();
        private final List<Byte> tags = new ArrayList<>();
        private final Rti rti;
        private boolean done;

        Listening(Rti rti) {
            this.rti = rti;
        }

        @Override
        public void start(Runnable wake) {
            rti.join(federation, "listener", this);
        }

        @Override
        public boolean work() {
            rti.evoke();
            return done;
        }

        @Override
        public LogicalTime time() {
            return LogicalTime.ZERO;
        }

        @Override
        public String describeWait() {
            return "";
        }

        @Override
        public void callbacksReady() {}

        @Override
        public void announceSynchronizationPoint(String label) {
            if (label.equals(Roster.START)) {
                rti.subscribe(TRIAL);
                rti.enableTimeConstrained();
                rti.achieveSynchronizationPoint(label);
            }
        }

        @Override
        public void federationSynchronized(String label) {
            if (label.equals(Roster.START)) {
                rti.nextEventRequest(LogicalTime.at(1000));
            } else {
                rti.resign();
                done = true;
            }
        }

        @Override
        public void receiveInteraction(Interaction interaction) {
            tags.add(interaction.tag()[0]);
        }

        @Override
        public void timeAdvanceGrant(Grant grant) {
            tags.forEach(tag -> heard.add(tag + " at " + grant.time()));
            tags.clear();
            if (grant.time().ticks() < 1000) {
                rti.nextEventRequest(LogicalTime.at(1000));
            } else {
                rti.achieveSynchronizationPoint(Roster.END);
            }
        }
    }

    private final class Partner {
        private final ProbeFederation.ProbeFederate federate =
                new ProbeFederation.ProbeFederate(listener -> api.connect(listener, ""));
        final RtiAmbassador rti = federate.rti;

        void start() {
            HlaException.quietly(
                    () -> rti.create(federation, List.of(FomModules.read("TandemTrial.xml")), HlaApi.FLOAT_TIME));
            rti.join(federation, "partner", List.of());
            await("announcement", 2);
            rti.publish(TRIAL.name(), List.of());
            rti.enableRegulation(1);
            rti.achievePoint(Roster.START);
            await("synchronisation", 1);
        }

        void send(double time, int tag) {
            rti.send(TRIAL.name(), List.of(), new byte[] {(byte) tag}, OptionalDouble.of(time));
        }

        void finish() {
            rti.request(RtiAmbassador.Request.TAR, 1000);
            rti.achievePoint(Roster.END);
        }

        private void await(String callback, int times) {
            while (Collections.frequency(federate.seen, callback) < times) {
                rti.evokeOne();
            }
        }
    }
}
