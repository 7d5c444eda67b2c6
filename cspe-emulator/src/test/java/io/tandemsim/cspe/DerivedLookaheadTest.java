package io.tandemsim.cspe;

import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.csp.Lookahead;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DerivedLookaheadTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{type: station, setup: 2, time: 3, to: R} | 15 | work at feed",
                "{type: station, time: {uniform: {min: 4, max: 9}}, to: {cycle: [R, out]}} | 14 | least work at feed",
                "{type: station, time: {exponential: {mean: 4}}, to: R} | 10 | least work at feed",
                "{type: station, time: 3, servers: 2, to: {cycle: [R, out]}} | 13 | work at feed",
                "{type: delay, time: {uniform: {min: 4, max: 9}}, to: {chance: {R: 0.5, out: 0.5}}} | 14 | least work",
                "{type: delay, time: {uniform: {min: 4, max: 9}}, to: {cycle: [R, out]}} | 10 | can overtake at feed",
                "{type: station, time: 30, to: {copy: [R, quick]}} | 11 | work at quick",
                "{type: station, time: 30, to: {by: entity, cases: {A: R, B: quick}}} | 40 | work at feed",
                "{type: station, setup: 2, time: n, to: R} | 12 | least work at feed",
                "{type: station, time: {attribute: n, min: 3}, to: {cycle: [R, out]}} | 13 | least work at feed",
                "{type: delay, time: {attribute: n, min: 3}, to: {cycle: [R, out]}} | 10 | can overtake at feed",
                "{type: station, time: 3, servers: {repeat: 9, timetable: {0-1: 2}}, to: R} | 13 | work at feed",
                "{type: station, setup: 3, time: n, servers: {repeat: 9, timetable: {0-1: 1, 1-2: 2}}, to: {cycle: [R, out]}} | 10 | can overtake",
                "{type: source, entity: A, every: 5, to: R} | 10 | straight from source feed"
            })
    void lookaheadIsTravelPlusTheLeastWorkThatCanBeAnnounced(String feed, long ticks, String origin) {
        Lookahead lookahead = lookahead(feed);

        assertThat(lookahead.ticks()).isEqualTo(ticks);
        assertThat(lookahead.origin()).contains(origin);
    }

    @Test
    void aLinkThatNothingUsesHoldsNobodyBack() {
        assertThat(lookahead("{type: station, time: 3, to: out}").isUnlimited()).isTrue();
    }

    private static Lookahead lookahead(String feed) {
        return Trial.federation(Trial.scenario("""
                        time: {end: 100, resolution: 1}
                        federates:
                          S:
                            model:
                              in: {type: source, entity: A, every: 5, to: %s}
                              feed: %s
                              quick: {type: station, time: 1, to: R}
                              out: {type: sink}
                          R: {model: {out: {type: sink}}}
                        links: [{from: S, to: R, entity: A, entry: out, travel: 10}]
                        """.formatted(feed.contains("source") ? "out" : "feed", feed)))
                .lookaheads()
                .get(0);
    }
}
