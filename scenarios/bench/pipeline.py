"""The pipeline of 'tandem bench engine' in SimPy, with one process for each station.

It takes the numbers of stations and entities, the end, and the means of the gaps and the work times, which are
exponential. It prints the seconds taken; the count and mean time in system; and the last station's utilisation, mean
wait and mean queue.
"""

from __future__ import annotations

import random
import sys
import time
from typing import Any, Iterator

# Where Debian puts SimPy, which a Python from elsewhere would not find.
sys.path.append("/usr/lib/python3/dist-packages")
import simpy  # noqa: E402


class Station:
    """A queue and one server. With no station after it, it is the sink too."""

    def __init__(self, env: Any, mean: float, after: Station | None) -> None:
        self.queue: Any = simpy.Store(env)
        self.count: int = 0
        self.waited: float = 0
        self.busy: float = 0
        self.in_system: float = 0
        env.process(self.work(env, mean, after))

    def work(self, env: Any, mean: float, after: Station | None) -> Iterator[Any]:
        while True:
            batch: Any = yield self.queue.get()
            created, queued = batch
            self.waited += env.now - queued
            took = random.expovariate(1 / mean)
            yield env.timeout(took)
            self.busy += took
            self.count += 1
            if after is None:
                self.in_system += env.now - created
            else:
                after.queue.put((created, env.now))


def supply(env: Any, first: Station, entities: int, gap: float) -> Iterator[Any]:
    for _ in range(entities):
        first.queue.put((env.now, env.now))
        yield env.timeout(random.expovariate(1 / gap))


def main(stations: int, entities: int, end: int, gap: int, work: int) -> None:
    random.seed(1)
    env = simpy.Environment()
    first = last = Station(env, work, None)
    for _ in range(stations - 1):
        first = Station(env, work, first)
    env.process(supply(env, first, entities, gap))
    start = time.perf_counter()
    env.run(until=end)
    seconds = time.perf_counter() - start
    count = last.count
    print(seconds, count, last.in_system / count, last.busy / end, last.waited / count, last.waited / end)


main(*map(int, sys.argv[1:]))
