package io.tandemsim.cspe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Trace;
import io.tandemsim.ets.Entity;
import org.junit.jupiter.api.Test;

class RoutesTest {
    private static final String SINKS = "a: {type: sink}\nb: {type: sink}\nc: {type: sink}\n";

    @Test
    void everyCycleHasItsOwnCounter() {
        Trial trial = route(6, "{cycle: [a, {cycle: [b, c]}]}");

        assertThat(trial.exits("a")).containsExactly("0", "2", "4");
        assertThat(trial.exits("b")).containsExactly("1", "5");
        assertThat(trial.exits("c")).containsExactly("3");
    }

    @Test
    void chancesAreFollowedInProportion() {
        Trial trial = route(20_000, "{chance: [{p: 0.5, to: {chance: {a: 0.2, b: 0.8}}}, {p: 0.5, to: c}]}");

        // Four standard deviations of a binomial count.
        assertThat(trial.figure("a", "count")).isCloseTo(2000, within(4 * Math.sqrt(20_000 * 0.1 * 0.9)));
        assertThat(trial.figure("c", "count")).isCloseTo(10_000, within(4 * Math.sqrt(20_000 * 0.25)));
    }

    @Test
    void copiesHaveTheirOwnIdentitiesAndChanges() {
        Trial trial = route(1, "{copy: [{copy: [{to: a, set: {n: 1}}, a]}, {to: a, set: {n: 3}}]}");

        assertThat(trial.numbers("a")).containsExactly(1, 5, 3);
        assertThat(trial.entities("a", Trace.Event.EXIT)).extracting(Entity::id).doesNotHaveDuplicates();
    }

    @Test
    void aChangeOfTypeKeepsIdentityAndSharedAttributes() {
        Trial trial = route(1, "{to: a, as: B}");
        Entity after = trial.entities("a", Trace.Event.EXIT).get(0);

        assertThat(after.type().name()).isEqualTo("B");
        assertThat(after.values()).containsExactly(5);
        assertThat(after.id())
                .isEqualTo(trial.entities("in", Trace.Event.CREATE).get(0).id());
    }

    @Test
    void casesAreComparedAsValuesOfTheAttributesType() {
        assertThat(route(1, "{by: n, cases: {4: a, '05': b}, else: c}").exits("b"))
                .hasSize(1);
        assertThat(route(1, "{by: s, cases: {no: a, NO: b}, else: c}").exits("b"))
                .hasSize(1);
        assertThat(route(1, "{by: n, cases: {4: a}, else: c}").exits("c")).hasSize(1);
    }

    @Test
    void aTypeWithoutTheAttributeTakesTheElse() {
        assertThat(route(1, "{to: {by: n, cases: {5: a}, else: c}, as: C}").exits("c"))
                .hasSize(1);
    }

    @Test
    void anEntityThatHasNotTravelledComesFromItsOwnFederate() {
        assertThat(route(1, "{by: source, cases: {F: a}, else: c}").exits("a")).hasSize(1);
    }

    @Test
    void aValueWithNoCaseStopsTheRunAndIsNamed() {
        assertThatThrownBy(() -> route(1, "{by: n, cases: {4: a}}"))
                .isInstanceOf(FederationException.class)
                .hasMessageContainingAll("federate F failed", ".yaml:7", "block 'in' has no case for n = '5'");
    }

    private static Trial route(int count, String route) {
        return Trial.ofModel(
                "{end: 100000}",
                "in: {type: source, entity: A, attributes: {n: 5, s: NO}, every: 1, count: %d, to: %s}\n%s"
                        .formatted(count, route, SINKS));
    }
}
