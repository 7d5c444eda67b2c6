package io.tandemsim.cspe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Trace;
import io.tandemsim.ets.Entity;
import io.tandemsim.ets.ScenarioException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Queues that are ordered by an attribute. */
class QueueOrderTest {
    /** Entity 0 finds the server free, and the others are all waiting when it has finished. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x      | ascending        | 9 3 -1 3 0 -0 3                       | 0 2 4 5 1 3 6
            x      | descending       | 0 3 -1 3 0 -0 7                       | 0 6 1 3 4 5 2
            due    | ascending        | 9 null 5 null 2                       | 0 4 2 1 3
            due    | descending       | 9 null 2 null 5                       | 0 4 2 1 3
            urgent | descending       | false false true false true           | 0 2 4 1 3
            big    | ascending        | 0 9007199254740993 9007199254740992   | 0 2 1
            big    | descending       | 0 9007199254740992 9007199254740993   | 0 2 1
            due    | [5, 1, 3]        | 1 null 3 1 5 1                        | 0 4 3 5 2 1
            due    | [null, 1]        | 1 1 null                              | 0 2 1
            """)
    void theQueueIsSortedAndEqualValuesKeepTheirTurn(String attribute, String order, String values, String served) {
        String[] each = values.split(" ", -1);
        String sources = IntStream.range(0, each.length)
                .mapToObj(n ->
                        "in%d: {type: source, entity: D, first: %1$d, count: 1, attributes: {n: %1$d, %s: %s}, to: desk}%n"
                                .formatted(n, attribute, each[n]))
                .collect(Collectors.joining());
        Trial trial = Trial.ofModel("{end: 99}", sources + """
                desk: {type: station, time: 10, order: {%s: %s}, to: out}
                out: {type: sink}
                """.formatted(attribute, order));

        assertThat(trial.numbers("out").stream().map(String::valueOf)).containsExactly(served.split(" ", -1));
    }

    @Test
    void aBlockedEntityGetsItsPlaceInTurnAndOnlyThenMovesAhead() {
        // 9 is served at once, 8 and 7 fill the queue, and 6 and then 1 are blocked in the other federate.
        // At 10, 7 starts and 6 gets its place. At 20, 6 starts and 1 gets its place. At 30, 1 goes ahead of 8.
        String sources = IntStream.range(0, 5)
                .mapToObj(i ->
                        "      in%d: {type: source, entity: B, first: %1$d, count: 1, attributes: {n: %d}, to: hall}%n"
                                .formatted(i, List.of(9, 8, 7, 6, 1).get(i)))
                .collect(Collectors.joining());
        Trial trial = Trial.of("""
                time: {end: 99}
                links: [{from: Hall, to: Desk, entity: B, entry: desk}]
                federates:
                  Desk:
                    model:
                      desk: {type: station, time: 10, capacity: 2, order: {n: ascending}, to: out}
                      out: {type: sink}
                  Hall:
                    model:
                      hall: {type: delay, time: 0, to: Desk}
                """ + sources);

        assertThat(trial.numbers("out")).containsExactly(9, 7, 6, 1, 8);
        assertThat(trial.exits("out")).containsExactly("10", "20", "30", "40", "50");
    }

    @Test
    void anAssemblyOrdersThePartsThatHaveTheAttribute() {
        Trial trial = Trial.ofModel("{end: 9}", """
                late: {type: source, entity: A, count: 1, attributes: {n: 1, s: green}, to: make}
                soon: {type: source, entity: A, count: 1, first: 1, attributes: {n: 2, s: red}, to: make}
                kits: {type: source, entity: C, count: 2, first: 2, every: 1, to: make}
                make: {type: assemble, needs: {A: 1, C: 1}, makes: B, time: 1, order: {s: [red, green]}, to: out}
                out: {type: sink}
                """);

        assertThat(trial.entities("make", Trace.Event.START))
                .map(Entity::values)
                .containsExactly(List.of(2, "red"), List.of(), List.of(1, "green"), List.of());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            A | n                             | 'order' must be one attribute with its order, such as {due: ascending}
            A | {n: ascending, s: [a]}        | 'order' must be one attribute
            A | {n: acending}                 | Did you mean 'ascending'?
            A | {n: []}                       | 'n' must be ascending, descending, or a list
            A | {n: [1, 1.0]}                 | '1.0' is in this order twice
            A | {n: [high]}                   | must be of type int
            A | {s: ascending}                | A.s is text, which has no order of size
            C | {n: ascending}                | unknown C attribute 'n'
            D | {route: ascending}            | D.route must hold a single value
            """)
    void mistakesAreRefused(String type, String order, String message) {
        assertThatThrownBy(() -> desk(type, order))
                .isInstanceOf(ScenarioException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anAssemblyNeedsAPartThatHasTheAttribute() {
        assertThatThrownBy(() -> Trial.ofModel("{end: 9}", """
                make: {type: assemble, needs: {C: 2}, makes: B, time: 1, order: {n: ascending}, to: out}
                out: {type: sink}
                """))
                .hasMessageContaining("no part that 'make' needs has an attribute 'n'");
    }

    @Test
    void aValueThatIsNotListedStopsTheRun() {
        assertThatThrownBy(() -> desk("A", "{n: [1, 2]}"))
                .isInstanceOf(FederationException.class)
                .hasMessageContaining("at time 0 block 'desk' has no place in its 'order' for n = '0'");
    }

    private static Trial desk(String type, String order) {
        return Trial.ofModel("{end: 9}", """
                in: {type: source, entity: %s, count: 1, to: desk}
                desk: {type: station, time: 1, order: %s, to: out}
                out: {type: sink}
                """.formatted(type, order));
    }
}
