package io.tandemsim.rti;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.rti.RtiException.Reason;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** A federate that writes down what it is told. With the embedded RTI everything happens on the test's thread. */
final class TestFederate implements FederateAmbassador {
    static final InteractionClass TRANSFER = InteractionClass.ROOT.subclass("transfer", List.of());

    final String name;
    final Rti rti;
    final List<Interaction> received = new ArrayList<>();
    Grant grant;
    int wakes;

    private final List<String> heard = new ArrayList<>();

    TestFederate(String name, Rti rti) {
        this.name = name;
        this.rti = rti;
    }

    /** The class of the link between two federates. */
    static InteractionClass link(String from, String to) {
        return TRANSFER.subclass("to" + to, List.of()).subclass(from + "to" + to, List.of("text"));
    }

    static void assertRefused(Reason reason, ThrowingCallable call) {
        assertThatThrownBy(call)
                .isInstanceOfSatisfying(
                        RtiException.class, e -> assertThat(e.reason()).isEqualTo(reason));
    }

    /** Makes the federate regulating and constrained. */
    TestFederate timed(long lookahead) {
        rti.enableTimeRegulation(lookahead);
        rti.enableTimeConstrained();
        return this;
    }

    void linkTo(TestFederate receiver, long lookahead) {
        rti.publish(link(name, receiver.name), lookahead);
        receiver.rti.subscribe(link(name, receiver.name));
    }

    void send(TestFederate receiver, long ticks, String text) {
        send(receiver, LogicalTime.at(ticks), text);
    }

    void send(TestFederate receiver, LogicalTime time, String text) {
        rti.send(new Interaction(link(name, receiver.name), List.of(text.getBytes(UTF_8)), new byte[] {7}, time));
    }

    void tar(long ticks) {
        rti.timeAdvanceRequest(LogicalTime.at(ticks));
    }

    void ner(long ticks) {
        rti.nextEventRequest(LogicalTime.at(ticks));
    }

    /** Evokes, and returns what was heard since the last call, such as "a@5" and "grant 5". */
    List<String> hears() {
        rti.evoke();
        List<String> copy = List.copyOf(heard);
        heard.clear();
        return copy;
    }

    /** Evokes, within the test's time limit, until something has been heard. Returns all up to and including it. */
    List<String> awaits(String news) throws InterruptedException {
        for (rti.evoke(); !heard.contains(news); rti.evoke()) {
            Thread.sleep(1);
        }
        List<String> upToNews = heard.subList(0, heard.indexOf(news) + 1);
        List<String> copy = List.copyOf(upToNews);
        upToNews.clear();
        return copy;
    }

    @Override
    public void callbacksReady() {
        wakes++;
    }

    @Override
    public void announceSynchronizationPoint(String label) {
        heard.add("announce " + label);
    }

    @Override
    public void federationSynchronized(String label) {
        heard.add("synchronized " + label);
    }

    @Override
    public void receiveInteraction(Interaction interaction) {
        received.add(interaction);
        String text = interaction.values().isEmpty()
                ? ""
                : new String(interaction.values().get(0), UTF_8);
        heard.add(text + "@" + brief(interaction.time()));
    }

    @Override
    public void timeAdvanceGrant(Grant given) {
        grant = given;
        heard.add("grant " + brief(given.time()));
    }

    private static String brief(LogicalTime time) {
        return time.ticks() + (time.step() == 0 ? "" : "." + time.step());
    }
}
