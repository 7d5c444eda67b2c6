package io.tandemsim.rti;

import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.rti.internal.backend.AdvanceRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Random federates on random graphs, checked after every call against the definition of GALT, solved the slow way by
 * relaxing until nothing changes.
 */
class TimeManagementPropertyTest {
    private static final int SIZE = TestFederation.FEDERATES.size();
    private static final long NO_LINK = -1;

    @Property(tries = 300, seed = "1516")
    void grantsComeExactlyWhenTheyAreSafe(@ForAll long seed) {
        Run run = new Run(new Random(seed), new EmbeddedRti());
        for (int move = 0; move < 200; move++) {
            run.move();
            run.check();
        }
        assertThat(run.grants).isGreaterThan(SIZE);
    }

    @Property(tries = 300, seed = "1516")
    void withALimitedReachGrantsAreSafeAndComeAtTheLatestOnCatchingUp(@ForAll long seed) {
        Random random = new Random(seed);
        EmbeddedRti embedded = EmbeddedRti.withReach(1 + random.nextInt(3));
        Run run = new Run(random, embedded);
        for (int move = 0; move < 200; move++) {
            run.move();
            run.checkSafety();
            if (random.nextInt(10) == 0 || Stream.of(run.pending).allMatch(Objects::nonNull)) {
                embedded.catchUp(TestFederation.NAME);
                run.check();
            }
        }
        assertThat(run.grants).isGreaterThan(SIZE);
    }

    private static final class Run {
        final Random random;
        final List<TestFederate> federates = new ArrayList<>();
        final long[][] lookahead = new long[SIZE][SIZE];
        final LogicalTime[] time = new LogicalTime[SIZE];
        final LogicalTime[] horizon = new LogicalTime[SIZE];
        final AdvanceRequest[] pending = new AdvanceRequest[SIZE];
        final List<PriorityQueue<LogicalTime>> inTransit = new ArrayList<>();
        int grants;

        Run(Random random, EmbeddedRti embedded) {
            this.random = random;
            TestFederation federation = new TestFederation(embedded);
            for (String name : TestFederation.FEDERATES) {
                TestFederate federate = federation.join(name).timed(0);
                if (random.nextBoolean()) {
                    federate.rti.enableHorizons();
                }
                federates.add(federate);
                inTransit.add(new PriorityQueue<>());
            }
            double density = random.nextDouble();
            for (int from = 0; from < SIZE; from++) {
                for (int to = 0; to < SIZE; to++) {
                    lookahead[from][to] = from != to && random.nextDouble() < density ? random.nextInt(4) : NO_LINK;
                    if (lookahead[from][to] != NO_LINK) {
                        federates.get(from).linkTo(federates.get(to), lookahead[from][to]);
                    }
                }
            }
            Arrays.fill(time, LogicalTime.ZERO);
            Arrays.fill(horizon, LogicalTime.ZERO);
        }

        /** A federate that is not waiting sends a little and asks for more time. */
        void move() {
            int[] free =
                    IntStream.range(0, SIZE).filter(i -> pending[i] == null).toArray();
            assertThat(free).as("the federates that are not waiting").isNotEmpty();
            int from = free[random.nextInt(free.length)];
            TestFederate federate = federates.get(from);
            for (int to = 0; to < SIZE; to++) {
                if (lookahead[from][to] != NO_LINK && random.nextInt(3) == 0) {
                    LogicalTime stamp =
                            time[from].plus(lookahead[from][to] + (random.nextBoolean() ? 0 : random.nextInt(9)));
                    assertThat(stamp).as("a legal timestamp").isGreaterThan(horizon[to]);
                    federate.send(federates.get(to), stamp, "x");
                    inTransit.get(to).add(stamp);
                }
            }
            LogicalTime wanted = time[from].plus(random.nextInt(12));
            if (random.nextInt(4) == 0) {
                pending[from] = new AdvanceRequest(AdvanceRequest.Kind.TAR, wanted);
                federate.rti.timeAdvanceRequest(wanted);
            } else {
                pending[from] = new AdvanceRequest(AdvanceRequest.Kind.NER, wanted);
                federate.rti.nextEventRequest(wanted);
            }
        }

        void check() {
            LogicalTime[] galt = galts();
            for (int i = 0; i < SIZE; i++) {
                TestFederate federate = federates.get(i);
                boolean safe = pending[i] != null && target(i).isBefore(galt[i]);
                assertThat(federate.rti.queryGalt().orElse(LogicalTime.NEVER)).isEqualTo(galt[i]);
                assertThat(federate.hears().isEmpty()).isNotEqualTo(safe);
                if (safe) {
                    checkGrant(i, federate);
                }
            }
        }

        void checkSafety() {
            LogicalTime[] galt = galts();
            for (int i = 0; i < SIZE; i++) {
                TestFederate federate = federates.get(i);
                assertThat(federate.rti.queryGalt().orElse(LogicalTime.NEVER)).isLessThanOrEqualTo(galt[i]);
                if (!federate.hears().isEmpty()) {
                    assertThat(target(i)).isLessThan(galt[i]);
                    checkGrant(i, federate);
                }
            }
        }

        private void checkGrant(int i, TestFederate federate) {
            assertThat(federate.grant.time()).isEqualTo(target(i));
            assertThat(federate.grant.horizon()).isGreaterThanOrEqualTo(LogicalTime.max(target(i), horizon[i]));
            time[i] = federate.grant.time();
            horizon[i] = federate.grant.horizon();
            pending[i] = null;
            grants++;
            List<LogicalTime> due = new ArrayList<>();
            while (!inTransit.get(i).isEmpty() && !inTransit.get(i).peek().isAfter(horizon[i])) {
                due.add(inTransit.get(i).remove());
            }
            assertThat(federate.received).extracting(Interaction::time).isEqualTo(due);
            federate.received.clear();
        }

        private boolean underNer(int i) {
            return pending[i] != null && pending[i].kind() == AdvanceRequest.Kind.NER;
        }

        private LogicalTime target(int i) {
            LogicalTime asked = pending[i] == null ? time[i] : pending[i].time();
            LogicalTime first = inTransit.get(i).peek();
            return underNer(i) && first != null ? LogicalTime.min(asked, first) : asked;
        }

        private LogicalTime[] galts() {
            LogicalTime[] galt = new LogicalTime[SIZE];
            Arrays.fill(galt, LogicalTime.NEVER);
            for (int pass = 0; pass <= SIZE; pass++) {
                for (int from = 0; from < SIZE; from++) {
                    LogicalTime floor = underNer(from) ? LogicalTime.min(target(from), galt[from]) : target(from);
                    for (int to = 0; to < SIZE; to++) {
                        if (lookahead[from][to] != NO_LINK) {
                            galt[to] = LogicalTime.min(galt[to], floor.plus(lookahead[from][to]));
                        }
                    }
                }
            }
            return galt;
        }
    }
}
