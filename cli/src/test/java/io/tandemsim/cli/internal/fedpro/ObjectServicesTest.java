package io.tandemsim.cli.internal.fedpro;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Declarations, objects and interactions in receive order, as IEEE 1516.1 describes them. */
class ObjectServicesTest {
    private static final long DIVEST = 0;
    private static final long DELETE_OBJECTS = 1;
    private static final long NO_ACTION = 5;

    private final TestRti rti = new TestRti().create("");
    private final StandardClient owner = rti.join("owner");
    private final StandardClient watcher = rti.join("watcher");
    private final int vessel = owner.handle(Call.OBJECT_CLASS, "Vessel");
    private final int tanker = owner.handle(Call.OBJECT_CLASS, "Vessel.Tanker");
    private final int position = owner.handle(Call.ATTRIBUTE, vessel, "position");
    private final int flag = owner.handle(Call.ATTRIBUTE, vessel, "flag");
    private final int cargo = owner.handle(Call.ATTRIBUTE, tanker, "cargo");
    private final int signal = owner.handle(Call.INTERACTION_CLASS, "Signal");
    private final int mayday = owner.handle(Call.INTERACTION_CLASS, "Signal.Mayday");
    private final int text = owner.handle(Call.PARAMETER, mayday, "text");
    private final int souls = owner.handle(Call.PARAMETER, mayday, "souls");

    @AfterEach
    void stop() {
        rti.close();
    }

    @Test
    void anInteractionArrivesOnceAsTheNearestSubscribedClassAndNotAtItsSender() {
        Map<Integer, String> values = Map.of(text, "help", souls, "12");
        owner.refused("InteractionClassNotPublished", Call.SEND, mayday, values);
        owner.call(Call.PUBLISH, mayday);
        owner.call(Call.SUBSCRIBE, mayday);
        owner.refused("InteractionParameterNotDefined", Call.SEND, mayday, Map.of(99, ""));

        watcher.call(Call.SUBSCRIBE, signal);
        owner.call(Call.SEND, mayday, values, "first");
        watcher.call(Call.SUBSCRIBE, mayday);
        owner.call(Call.SEND, mayday, Map.of(souls, "12"), "second");
        watcher.call(Call.UNSUBSCRIBE, signal);
        watcher.call(Call.UNSUBSCRIBE, mayday);
        owner.call(Call.SEND, mayday, values, "third");

        assertThat(watcher.heard())
                .containsExactly(
                        "receive #%d [%d=help] first".formatted(signal, text),
                        "receive #%d [%d=12] second".formatted(mayday, souls));
        assertThat(owner.heard()).isEmpty();
    }

    @Test
    void aMessageNamesItsProducerAndTransportation() {
        owner.call(Call.PUBLISH, signal);
        watcher.call(Call.SUBSCRIBE, signal);
        owner.call(Call.SEND, signal);
        owner.call(Call.CHANGE_INTERACTION_TRANSPORTATION, signal, 2);
        owner.call(Call.SEND, signal);

        assertThat(watcher.callbacks())
                .extracting(each -> List.of(Protobuf.handle(each.fields(), 4), Protobuf.handle(each.fields(), 5)))
                .containsExactly(List.of(1, owner.handle), List.of(2, owner.handle));
        assertThat(owner.heard()).containsExactly("transportation #" + signal + " #2");
    }

    @Test
    void aLateSubscriberDiscoversAnObjectAsItsOwnClassAndGetsOnlyWhatItAskedFor() {
        int ship = namedTanker();
        watcher.refused("ObjectInstanceNotKnown", Call.OBJECT_HANDLE, "Aurora");

        watcher.call(Call.SUBSCRIBE_ATTRIBUTES, vessel, Set.of(position));
        owner.call(Call.UPDATE, ship, Map.of(position, "north", flag, "red", cargo, "oil"), "tag");
        owner.call(Call.UPDATE, ship, Map.of(flag, "blue"));
        // The class as which an object is known never changes.
        watcher.call(Call.SUBSCRIBE_ATTRIBUTES, tanker, Set.of(cargo));
        owner.call(Call.UPDATE, ship, Map.of(cargo, "gas"));
        assertThat(watcher.handle(Call.KNOWN_CLASS, ship)).isEqualTo(vessel);
        owner.call(Call.DELETE, ship, "sunk");

        assertThat(watcher.heard())
                .containsExactly(
                        "discover #%d #%d Aurora".formatted(ship, vessel),
                        "reflect #%d [%d=north] tag".formatted(ship, position),
                        "remove #%d sunk".formatted(ship));
        watcher.refused("ObjectInstanceNotKnown", Call.KNOWN_CLASS, ship);
        owner.refused("ObjectInstanceNotKnown", Call.UPDATE, ship, Map.of(flag, ""));
    }

    @Test
    void nobodyDiscoversAnObjectByAnAttributeThatHasNoOwner() {
        owner.refused("ObjectClassNotPublished", Call.REGISTER, vessel);
        owner.call(Call.PUBLISH_ATTRIBUTES, vessel, Set.of(position));
        watcher.call(Call.SUBSCRIBE_ATTRIBUTES, vessel, Set.of(flag));
        int ship = owner.handle(Call.REGISTER, vessel);

        assertThat(watcher.heard()).isEmpty();
        owner.refused("AttributeNotOwned", Call.UPDATE, ship, Map.of(flag, "red"));
        owner.refused("AttributeNotDefined", Call.UPDATE, ship, Map.of(cargo, "oil"));
    }

    @Test
    void onlyTheLongFormOfDiscoveryNamesTheProducer() {
        int ship = namedTanker();
        StandardClient asked = rti.client().connect("callbacks=long").join("asked", TestRti.FEDERATION);
        StandardClient modern = rti.client();
        modern.call(Call.CONNECT);
        modern.join("modern", TestRti.FEDERATION);

        for (StandardClient client : List.of(asked, modern)) {
            client.call(Call.SUBSCRIBE_ATTRIBUTES, vessel, Set.of(flag));
            assertThat(client.heard())
                    .containsExactly("discover #%d #%d Aurora #%d".formatted(ship, vessel, owner.handle));
        }
    }

    @Test
    void aNameMustBeReservedAndBelongsToOneFederate() {
        int ship = namedTanker();
        watcher.call(Call.PUBLISH_ATTRIBUTES, vessel, Set.of(flag));
        watcher.refused("IllegalName", Call.RESERVE_NAME, "HLAship");
        watcher.refused("NameSetWasEmpty", Call.RESERVE_NAMES);
        watcher.refused("ObjectInstanceNameNotReserved", Call.REGISTER_NAMED, vessel, "Boreas");
        watcher.refused("ObjectInstanceNameNotReserved", Call.RELEASE_NAME, "Aurora");
        owner.refused("ObjectInstanceNameInUse", Call.REGISTER_NAMED, tanker, "Aurora");

        watcher.call(Call.RESERVE_NAMES, List.of("Boreas", "Aurora"));
        watcher.call(Call.RESERVE_NAME, "Boreas");
        owner.call(Call.DELETE, ship);
        watcher.call(Call.RESERVE_NAME, "Aurora");
        owner.call(Call.RESIGN, NO_ACTION);
        watcher.call(Call.RESERVE_NAME, "Aurora");

        assertThat(watcher.heard())
                .containsExactly(
                        "none-reserved [Boreas, Aurora]", "reserved Boreas", "not-reserved Aurora", "reserved Aurora");
    }

    @Test
    void aRequestForValuesReachesTheOwner() {
        int ship = watchedTanker();

        watcher.call(Call.REQUEST_UPDATE, ship, Set.of(position), "one");
        watcher.call(Call.REQUEST_CLASS_UPDATE, vessel, Set.of(position, flag), "all");
        owner.call(Call.REQUEST_CLASS_UPDATE, vessel, Set.of(position), "own");

        assertThat(owner.heard())
                .containsExactly(
                        "provide #%d [%d] one".formatted(ship, position),
                        "provide #%d [%d, %d] all".formatted(ship, position, flag));
    }

    @Test
    void resigningDeletesOrDivestsButNeverLeavesAnOwner() {
        int ship = watchedTanker();
        watcher.refused("DeletePrivilegeNotHeld", Call.DELETE, ship);
        owner.refused("FederateOwnsAttributes", Call.RESIGN, NO_ACTION);
        watcher.call(Call.QUERY_OWNERSHIP, ship, Set.of(flag));
        owner.call(Call.RESIGN, DIVEST);
        watcher.call(Call.QUERY_OWNERSHIP, ship, Set.of(flag));
        assertThat(watcher.heard())
                .containsExactly(
                        "owned #%d [%d] #%d".formatted(ship, flag, owner.handle),
                        "unowned #%d [%d]".formatted(ship, flag));

        owner.join("owner", TestRti.FEDERATION).call(Call.PUBLISH_ATTRIBUTES, vessel, Set.of(position));
        int second = owner.handle(Call.REGISTER, vessel);
        owner.call(Call.RESIGN, DELETE_OBJECTS);
        assertThat(watcher.heard()).hasSize(2).endsWith("remove #" + second);
    }

    @Test
    void unpublishingGivesUpOwnership() {
        int ship = watchedTanker();

        owner.call(Call.UNPUBLISH_ATTRIBUTES, tanker, Set.of(flag));

        owner.refused("AttributeNotOwned", Call.UPDATE, ship, Map.of(flag, "red"));
        owner.call(Call.UPDATE, ship, Map.of(position, "east"));
        assertThat(watcher.heard()).containsExactly("reflect #%d [%d=east]".formatted(ship, position));
    }

    @Test
    void anObjectThatIsDeletedLocallyIsDiscoveredAgain() {
        int ship = watchedTanker();
        owner.refused("FederateOwnsAttributes", Call.DELETE_LOCALLY, ship);

        watcher.call(Call.DELETE_LOCALLY, ship);
        watcher.refused("ObjectInstanceNotKnown", Call.KNOWN_CLASS, ship);
        owner.call(Call.UPDATE, ship, Map.of(position, "east"));

        assertThat(watcher.heard())
                .containsExactly(
                        "discover #%d #%d Aurora".formatted(ship, vessel),
                        "reflect #%d [%d=east]".formatted(ship, position));
    }

    @Test
    void aPublisherIsAdvisedOfActiveSubscribersOnceItAsks() {
        int ship = namedTanker();
        owner.call(Call.PUBLISH, mayday);
        watcher.call(Call.SUBSCRIBE_PASSIVELY, signal);
        watcher.call(Call.SUBSCRIBE_ATTRIBUTES, vessel, Set.of(flag));
        assertThat(owner.heard()).isEmpty();

        owner.call(Call.SET_INTERACTION_RELEVANCE, true);
        owner.call(Call.SET_CLASS_RELEVANCE, true);
        owner.call(Call.SET_ATTRIBUTE_RELEVANCE, true);
        watcher.call(Call.SUBSCRIBE, signal);
        assertThat(owner.heard())
                .containsExactly(
                        "start-registration #" + tanker,
                        "updates-on #%d [%d]".formatted(ship, flag),
                        "interactions-on #" + mayday);

        watcher.call(Call.RESIGN, NO_ACTION);
        assertThat(owner.heard())
                .containsExactlyInAnyOrder(
                        "stop-registration #" + tanker,
                        "updates-off #%d [%d]".formatted(ship, flag),
                        "interactions-off #" + mayday);
    }

    @Test
    void aSubscriberIsAdvisedOfScopeOnceItAsks() {
        int ship = watchedTanker();

        watcher.call(Call.SET_SCOPE, true);
        watcher.call(Call.UNSUBSCRIBE_OBJECT_CLASS, vessel);

        assertThat(watcher.heard())
                .containsExactly(
                        "in-scope #%d [%d]".formatted(ship, position),
                        "out-of-scope #%d [%d]".formatted(ship, position));
    }

    @Test
    void theFomCanSwitchOnAutomaticRequestsForValues() {
        String auto = "<objectModel><switches><autoProvide isEnabled='true'/></switches></objectModel>";
        int ship = namedTanker();

        rti.client()
                .connect("")
                .join("late", TestRti.FEDERATION, TestRti.module(auto))
                .call(Call.SUBSCRIBE_ATTRIBUTES, vessel, Set.of(flag));

        assertThat(owner.heard()).containsExactly("provide #%d [%d]".formatted(ship, flag));
    }

    @Test
    void anUpdateRateIsRefusedOnlyWhereItWouldDropUpdates() {
        watcher.call(Call.SUBSCRIBE_ATTRIBUTES_AT_RATE, tanker, Set.of(position), "slow");
        watcher.refused(
                "InvalidUpdateRateDesignator", Call.SUBSCRIBE_ATTRIBUTES_AT_RATE, tanker, Set.of(position), "fast");
        watcher.refused("RTIinternalError", Call.SUBSCRIBE_ATTRIBUTES_AT_RATE, tanker, Set.of(cargo), "slow");
    }

    @Test
    void theManagementObjectsSayWhoJoinsAndLeaves() {
        int federates = watcher.handle(Call.OBJECT_CLASS, "HLAmanager.HLAfederate");
        int name = watcher.handle(Call.ATTRIBUTE, federates, "HLAfederateName");
        watcher.call(Call.SUBSCRIBE_ATTRIBUTES, federates, Set.of(name));
        List<StandardClient.Heard> discovered = watcher.callbacks();
        assertThat(discovered).extracting(StandardClient.Heard::number).containsExactly(30, 30);
        int first = Protobuf.handle(discovered.get(0).fields(), 1);

        watcher.call(Call.REQUEST_UPDATE, first, Set.of(name));
        owner.call(Call.RESIGN, NO_ACTION);

        // An HLAunicodeString is a count of four bytes, and then two bytes for each character.
        assertThat(watcher.heard())
                .containsExactly("reflect #%d [%d=\0\0\0\5\0o\0w\0n\0e\0r]".formatted(first, name), "remove #" + first);
    }

    private int namedTanker() {
        owner.call(Call.PUBLISH_ATTRIBUTES, tanker, Set.of(position, flag, cargo));
        owner.call(Call.RESERVE_NAME, "Aurora");
        assertThat(owner.heard()).containsExactly("reserved Aurora");
        return owner.handle(Call.REGISTER_NAMED, tanker, "Aurora");
    }

    private int watchedTanker() {
        int ship = namedTanker();
        watcher.call(Call.SUBSCRIBE_ATTRIBUTES, vessel, Set.of(position));
        assertThat(watcher.heard()).hasSize(1);
        return ship;
    }
}
