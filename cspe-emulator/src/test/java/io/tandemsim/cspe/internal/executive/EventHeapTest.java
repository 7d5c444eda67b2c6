package io.tandemsim.cspe.internal.executive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.PriorityQueue;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventHeapTest {
    /** Few distinct ticks make many ties, which the step and the order must settle. */
    @ParameterizedTest
    @ValueSource(ints = {2, 20, 1_000_000})
    void itGivesEventsInTheOrderOfJavasOwnHeap(int distinctTicks) {
        Random random = new Random(distinctTicks);
        EventHeap heap = new EventHeap();
        PriorityQueue<Event> expected = new PriorityQueue<>();
        for (int order = 0; order < 50_000; order++) {
            if (expected.isEmpty() || random.nextInt(100) < (order % 2000 < 1000 ? 60 : 40)) {
                Event event = new Event(new EventCount()) {
                    @Override
                    protected void fire() {}
                };
                event.ticks = random.nextInt(distinctTicks);
                event.step = random.nextInt(3);
                event.order = order;
                heap.add(event);
                expected.add(event);
            } else {
                assertThat(heap.remove()).isSameAs(expected.remove());
            }
            assertThat(heap.first()).isSameAs(expected.peek());
        }
    }
}
