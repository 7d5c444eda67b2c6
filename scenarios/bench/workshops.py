"""The model of 'tandem bench packages': two workshops in SimPy, each of which starts jobs that the other finishes.

    workshops.py STATIONS ROUNDS              is one workshop, as a federate
    workshops.py STATIONS ROUNDS END TRAVEL   is both, in plain SimPy

Both ways print the same figures, to the last digit.
"""

from __future__ import annotations

import random
import sys
from typing import Any, Callable, Iterator

import simpy

STATIONS, ROUNDS = int(sys.argv[1]), int(sys.argv[2])
PARTNERS = {"East": "West", "West": "East"}


class Workshop:
    """A job visits each station ROUNDS times here, and then once each in the other workshop."""

    def __init__(self, name: str, send: Callable[[int, float], object]) -> None:
        self.name = name
        self.send = send
        self.draws = random.Random(name)
        self.stations: list[Any] = [simpy.Resource(env, 2) for _ in range(STATIONS)]
        self.finished = 0
        self.waited = 0.0
        env.process(self.take_orders())

    def take_orders(self) -> Iterator[Any]:
        for number in range(1, sys.maxsize):
            yield env.timeout(self.draws.expovariate(0.5))
            env.process(self.begin(number))

    def begin(self, number: int) -> Iterator[Any]:
        yield from self.visit(ROUNDS)
        self.send(number, self.draws.random())

    def finish(self, weight: float) -> Iterator[Any]:
        yield from self.visit(1)
        self.finished += 1 + (weight > 0.5)

    def visit(self, rounds: int) -> Iterator[Any]:
        for station in self.stations * rounds:
            asked = env.now
            with station.request() as turn:
                yield turn
                self.waited += env.now - asked
                yield env.timeout(self.draws.expovariate((ROUNDS + 1) / 2.8))

    def report(self) -> None:
        print(self.name, self.finished, self.waited)


def run_whole(end: int, travel: float) -> None:
    def journey(to: str, weight: float) -> Iterator[Any]:
        yield env.timeout(travel)
        env.process(workshops[to].finish(weight))

    def sender(to: str) -> Callable[[int, float], object]:
        return lambda _, weight: env.process(journey(to, weight))

    workshops = {name: Workshop(name, sender(partner)) for name, partner in PARTNERS.items()}
    env.run(until=end)
    for workshop in workshops.values():
        workshop.report()


def run_federate() -> None:
    from tandem_client import Entity
    from tandem_client.simpy import Federate

    federate = Federate(env)

    def send(number: int, weight: float) -> None:
        federate.send(PARTNERS[federate.name], Entity("Job", {"number": number, "weight": weight}))

    workshop = Workshop(federate.name, send)
    federate.on_arrival("gate", lambda job: workshop.finish(job.attributes["weight"]))
    federate.run(events_at_end=False)
    workshop.report()


env = simpy.Environment()
if len(sys.argv) > 3:
    run_whole(int(sys.argv[3]), float(sys.argv[4]))
else:
    run_federate()
