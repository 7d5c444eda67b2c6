package io.tandemsim.cli.internal.fedpro;

import static io.tandemsim.cli.internal.fedpro.Protobuf.time;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Worked examples of the time rules of IEEE 1516.1. {@link GaltDefinitionTest} holds the grants to their definition. */
class TimeServicesTest {
    private final TestRti rti = new TestRti();
    private StandardClient sender;
    private StandardClient receiver;
    private int signal;

    @AfterEach
    void stop() {
        rti.close();
    }

    @Test
    void twoDoublesThatDifferInTheirLastBitAreDifferentTimes() {
        start("HLAfloat64Time", 0.0);
        double later = Math.nextUp(0.1 + 0.2);
        send(later, "b");
        send(0.1 + 0.2, "a");
        sender.at(Call.TAR, 1e300);

        receiver.at(Call.TAR, 0.3);
        receiver.at(Call.NMR, 1.0);
        receiver.at(Call.NMR, 1.0);

        assertThat(receiver.heard())
                .containsExactly(
                        "grant 0.3",
                        received("a", 0.30000000000000004),
                        "grant 0.30000000000000004",
                        received("b", later),
                        "grant " + later);
    }

    @Test
    void integersAreExactBeyondWhatADoubleHolds() {
        start("HLAinteger64Time", 1L);
        long big = (1L << 62) + 1;
        send(big, "a");
        sender.at(Call.TAR, big);

        receiver.at(Call.TAR, big - 1);
        receiver.at(Call.TAR, big);

        assertThat(receiver.heard()).containsExactly("grant " + (big - 1), received("a", big), "grant " + big);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theFinalTimeIsGranted(boolean integers) {
        Number last = integers ? (Number) Long.MAX_VALUE : (Number) Double.MAX_VALUE;
        start(integers ? "HLAinteger64Time" : "HLAfloat64Time", integers ? (Number) 1L : (Number) 1.0);

        receiver.at(Call.TAR, last);
        assertThat(receiver.heard()).isEmpty();
        sender.at(Call.NMR, last);

        assertThat(receiver.heard()).containsExactly("grant " + last);
        assertThat(sender.heard()).containsExactly("grant " + last);
        sender.refused("InvalidLogicalTime", Call.SEND_AT, signal, null, null, time(last));
    }

    @Test
    void withZeroLookaheadAFederateMaySendForItsOwnTimeOnlyAfterAnAvailableRequest() {
        start("", 0.0);
        receiver.at(Call.TAR, 5.0);
        sender.at(Call.TARA, 5.0);
        send(5.0, "now");
        assertThat(receiver.heard()).isEmpty();

        sender.at(Call.TAR, 5.0);
        assertThat(receiver.heard()).containsExactly(received("now", 5.0), "grant 5.0");
        sender.at(Call.TARA, 5.0);
        sender.refused("InvalidLogicalTime", Call.SEND_AT, signal, null, null, time(5.0));
    }

    @Test
    void misuseGetsTheStandardsExceptions() {
        start("", 2.0);
        sender.refused("TimeRegulationAlreadyEnabled", Call.REGULATE, time(1.0));
        sender.refused("TimeConstrainedAlreadyEnabled", Call.CONSTRAIN);
        sender.refused("InvalidLookahead", Call.MODIFY_LOOKAHEAD, time(-1.0));
        for (Object wrong :
                List.of(time(-1.0), time(Double.NaN), time(Double.POSITIVE_INFINITY), Protobuf.message("1"))) {
            sender.refused("InvalidLogicalTime", Call.TAR, wrong);
        }
        sender.at(Call.TAR, -0.0);
        sender.at(Call.TAR, 1.0);
        sender.refused("LogicalTimeAlreadyPassed", Call.TAR, time(0.5));
        sender.at(Call.NMR, 10.0);
        sender.refused("InTimeAdvancingState", Call.TAR, time(20.0));
        sender.refused(
                "InvalidLogicalTime: the timestamp is 11.0, but a federate at 10.0 with a lookahead of 2.0 may send nothing before 12.0",
                Call.SEND_AT,
                signal,
                null,
                null,
                time(11.0));
        StandardClient free = rti.join("free");
        free.refused("TimeRegulationIsNotEnabled", Call.LOOKAHEAD);
        free.refused("TimeConstrainedIsNotEnabled", Call.STOP_CONSTRAINT);
    }

    @Test
    void aReducedLookaheadShrinksOnlyAsTimeAdvances() {
        start("", 10.0);
        sender.at(Call.MODIFY_LOOKAHEAD, 1.0);
        sender.at(Call.TAR, 4.0);

        assertThat(sender.time(sender.call(Call.LOOKAHEAD), 1)).isEqualTo(6.0);
        assertThat(receiver.bound(Call.GALT)).contains(10.0);
    }

    @Test
    void aMessageIsInTimestampOrderOnlyIfTheFomTheSenderAndTheReceiverAllAgree() {
        start("", 1.0);
        StandardClient free = rti.join("free");
        free.call(Call.SUBSCRIBE, signal);
        free.call(Call.PUBLISH, signal);

        send(3.0, "ordered");
        sender.call(Call.SEND, signal, null, "untimed");
        free.call(Call.SEND_AT, signal, null, "unregulated", time(7.0));
        sender.call(Call.CHANGE_INTERACTION_ORDER, signal, 0L);
        send(0.5, "changed");

        String prefix = "receive #" + signal + " [] ";
        assertThat(free.heard())
                .containsExactly(prefix + "ordered 3.0 TSO RO", prefix + "untimed", prefix + "changed 0.5 RO RO");
        assertThat(receiver.heard())
                .as("a constrained federate gets nothing until it asks for time")
                .isEmpty();
        receiver.at(Call.TAR, 0.5);
        assertThat(receiver.heard())
                .containsExactly(
                        prefix + "untimed",
                        prefix + "unregulated 7.0 RO RO",
                        prefix + "changed 0.5 RO RO",
                        "grant 0.5");

        sender.call(Call.SEND, signal, null, "later");
        receiver.call(Call.ASYNCHRONOUS);
        receiver.call(Call.STOP_CONSTRAINT);
        assertThat(receiver.heard()).containsExactly(prefix + "later", prefix + "ordered 3.0 TSO RO");
    }

    @Test
    void anUpdateIsSplitByOrderAndADeletionWaitsItsTurn() {
        start("", 1.0);
        int vessel = sender.handle(Call.OBJECT_CLASS, "Vessel");
        int position = sender.handle(Call.ATTRIBUTE, vessel, "position");
        int flag = sender.handle(Call.ATTRIBUTE, vessel, "flag");
        sender.call(Call.PUBLISH_ATTRIBUTES, vessel, Set.of(position, flag));
        receiver.call(Call.SUBSCRIBE_ATTRIBUTES, vessel, Set.of(position, flag));
        int ship = sender.handle(Call.REGISTER, vessel);
        assertThat(receiver.heard()).hasSize(1);

        sender.call(Call.UPDATE_AT, ship, Map.of(position, "north", flag, "red"), null, time(2.0));
        sender.call(Call.UPDATE_AT, ship, Map.of(position, "too late"), null, time(4.0));
        sender.call(Call.DELETE_AT, ship, null, time(3.0));
        assertThat(receiver.handle(Call.KNOWN_CLASS, ship)).isEqualTo(vessel);
        sender.at(Call.TAR, 9.0);
        receiver.at(Call.TAR, 9.0);

        assertThat(receiver.heard())
                .containsExactly(
                        "reflect #%d [%d=red] 2.0 RO RO".formatted(ship, flag),
                        "reflect #%d [%d=north] 2.0 TSO TSO".formatted(ship, position),
                        "remove #%d 3.0 TSO TSO".formatted(ship),
                        "grant 9.0");
    }

    @Test
    void aMessageThatIsNoLongerWantedCutsNoRequestShort() {
        start("", 1.0);
        send(3.0, "unwanted");
        sender.at(Call.TAR, 9.0);

        receiver.call(Call.UNSUBSCRIBE, signal);
        receiver.at(Call.NMR, 9.0);

        assertThat(receiver.heard()).containsExactly("grant 9.0");
    }

    @Test
    void aLateRegulatorStartsAtThePresentAndAFederateThatIsAheadWaitsToBeConstrained() {
        start("", 1.0);
        sender.at(Call.TAR, 50.0);
        receiver.at(Call.TAR, 50.0);
        StandardClient late = rti.join("late");
        late.at(Call.REGULATE, 1.0);
        assertThat(late.heard()).containsExactly("regulating 50.0");

        late.at(Call.TAR, 60.0);
        late.call(Call.CONSTRAIN);
        late.refused("RequestForTimeConstrainedPending", Call.TAR, time(70.0));
        sender.at(Call.TAR, 59.0);
        assertThat(late.heard()).containsExactly("grant 60.0");
        receiver.call(Call.STOP_REGULATING);
        assertThat(late.heard()).containsExactly("constrained 60.0");
    }

    @Test
    void aFederateOfHla4GetsRetractionHandlesAndAFlushGrantOfItsOwn() {
        start("", 1.0);
        StandardClient modern = rti.client();
        modern.call(Call.CONNECT);
        modern.join("modern", TestRti.FEDERATION).timed(1.0).call(Call.SUBSCRIBE, signal);
        send(5.0, "early");

        modern.at(Call.FLUSH, 10.0);

        assertThat(modern.heard()).containsExactly(received("early", 5.0) + " retractable", "flushed 1.0 5.0");
    }

    @Test
    void twoHundredFederatesKeepStep() {
        rti.create("");
        List<StandardClient> all = IntStream.range(0, 200)
                .mapToObj(i -> rti.join("f" + i).timed(1.0))
                .toList();

        for (double step : new double[] {1, 2, 3}) {
            all.subList(1, 200).forEach(federate -> federate.at(Call.TAR, step));
            assertThat(all.get(199).heard()).isEmpty();
            all.get(0).at(Call.TAR, step);
            assertThat(all).allSatisfy(federate -> assertThat(federate.heard()).containsExactly("grant " + step));
        }
    }

    private void start(String timeType, Number lookahead) {
        rti.create(timeType);
        sender = rti.join("sender").timed(lookahead);
        receiver = rti.join("receiver").timed(lookahead);
        signal = sender.handle(Call.INTERACTION_CLASS, "Signal");
        sender.call(Call.PUBLISH, signal);
        receiver.call(Call.SUBSCRIBE, signal);
    }

    private void send(Number timestamp, String tag) {
        sender.call(Call.SEND_AT, signal, null, tag, time(timestamp));
    }

    private String received(String tag, Number timestamp) {
        return "receive #" + signal + " [] " + tag + " " + timestamp + " TSO TSO";
    }
}
