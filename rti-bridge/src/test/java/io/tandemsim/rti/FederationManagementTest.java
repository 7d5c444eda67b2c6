package io.tandemsim.rti;

import static io.tandemsim.rti.TestFederate.assertRefused;
import static io.tandemsim.rti.TestFederation.NAME;
import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.rti.RtiException.Reason;
import java.util.List;
import org.junit.jupiter.api.Test;

class FederationManagementTest {
    private final TestFederation federation = new TestFederation();
    private final TestFederate a = federation.join("A");
    private final TestFederate b = federation.join("B");
    private final Rti outsider = federation.embedded.connect();

    @Test
    void namesAreUnique() {
        assertRefused(Reason.FEDERATION_ALREADY_EXISTS, () -> outsider.createFederation(NAME, List.of()));
        assertRefused(Reason.FEDERATE_NAME_IN_USE, () -> federation.join("A"));
    }

    @Test
    void aConnectionJoinsOnceAndOnlyWhatExists() {
        assertRefused(Reason.FEDERATE_ALREADY_MEMBER, () -> a.rti.join(NAME, "C", a));
        assertRefused(Reason.FEDERATION_DOES_NOT_EXIST, () -> outsider.join("other", "C", a));
    }

    @Test
    void aFederationCanBeDestroyedOnlyWhenEmpty() {
        a.rti.resign();
        assertRefused(Reason.FEDERATES_CURRENTLY_JOINED, () -> outsider.destroyFederation(NAME));

        b.rti.resign();
        outsider.destroyFederation(NAME);
        assertRefused(Reason.FEDERATION_DOES_NOT_EXIST, () -> outsider.destroyFederation(NAME));
    }

    @Test
    void servicesNeedMembership() {
        a.rti.resign();

        assertRefused(Reason.FEDERATE_NOT_MEMBER, () -> a.tar(1));
        assertRefused(Reason.FEDERATE_NOT_MEMBER, a.rti::resign);
        assertRefused(Reason.FEDERATE_NOT_MEMBER, outsider::evoke);
    }

    @Test
    void aPointIsCompleteWhenAllHaveAchievedIt() {
        a.rti.registerSynchronizationPoint("go");
        assertThat(a.hears()).containsExactly("announce go");
        a.rti.achieveSynchronizationPoint("go");
        assertThat(a.hears()).isEmpty();

        assertThat(b.hears()).containsExactly("announce go");
        b.rti.achieveSynchronizationPoint("go");
        assertThat(a.hears()).containsExactly("synchronized go");
        assertThat(b.hears()).containsExactly("synchronized go");
    }

    @Test
    void aPointWaitsForALateJoinerButNotForOneWhoResigns() {
        a.rti.registerSynchronizationPoint("go");
        a.hears();
        a.rti.achieveSynchronizationPoint("go");
        TestFederate late = federation.join("C");
        b.rti.resign();
        assertThat(a.hears()).isEmpty();

        assertThat(late.hears()).containsExactly("announce go");
        late.rti.resign();
        assertThat(a.hears()).containsExactly("synchronized go");
    }

    @Test
    void aPointIsRegisteredOnceAndAchievedOnce() {
        assertRefused(Reason.LABEL_NOT_ANNOUNCED, () -> a.rti.achieveSynchronizationPoint("go"));
        a.rti.registerSynchronizationPoint("go");
        assertRefused(Reason.LABEL_NOT_UNIQUE, () -> b.rti.registerSynchronizationPoint("go"));
        a.hears();
        a.rti.achieveSynchronizationPoint("go");
        assertRefused(Reason.LABEL_NOT_ANNOUNCED, () -> a.rti.achieveSynchronizationPoint("go"));
    }

    @Test
    void aFederateIsWokenOnceForABatchOfCallbacks() {
        a.rti.registerSynchronizationPoint("one");
        a.rti.registerSynchronizationPoint("two");
        assertThat(b.wakes).isEqualTo(1);

        assertThat(b.rti.evoke()).isEqualTo(2);
        a.rti.registerSynchronizationPoint("three");
        assertThat(b.wakes).isEqualTo(2);
    }

    @Test
    void whatAResignedFederateSentStillArrivesAndNobodyWaitsForIt() {
        a.timed(1).linkTo(b.timed(1), 0);
        a.send(b, 5, "last");
        b.tar(100);
        a.rti.resign();

        assertThat(b.hears()).containsExactly("last@5", "grant 100");
    }
}
