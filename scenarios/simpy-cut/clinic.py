"""The clinic's half of whole.py. The lines marked 'Tandem' are the ones that differ."""

from __future__ import annotations

import itertools
import random
from typing import Any, Iterator

import simpy
from tandem_client import Entity  # Tandem
from tandem_client.simpy import Federate  # Tandem

TESTS = ["blood", "urine", "culture"]


def arrivals() -> Iterator[Any]:
    for number in itertools.count(1):
        yield env.timeout(draws.randint(5, 25))
        env.process(patient(number))


def patient(number: int) -> Iterator[Any]:
    arrived = env.now
    yield from see_doctor(draws.randint(4, 10))
    replies[number] = env.event()
    tests = draws.sample(sorted(TESTS), draws.randint(1, 3))
    federate.send("Lab", Entity("Sample", {"number": number, "tests": tests}))  # Tandem
    finding: Any = yield replies[number]
    del replies[number]
    yield from see_doctor(2 if finding is None else 10)
    stays.append(env.now - arrived)


def see_doctor(minutes: int) -> Iterator[Any]:
    with doctor.request() as turn:
        yield turn
        yield env.timeout(minutes)


def take_result(number: int, finding: str | None) -> None:
    replies[number].succeed(finding)


env = simpy.Environment()
federate = Federate(env)  # Tandem
draws = random.Random(1)
doctor = federate.watch("doctor", simpy.Resource(env, 1))  # Tandem
replies: dict[int, Any] = {}
stays: list[float] = []
env.process(arrivals())
federate.on_arrival("desk", lambda result: take_result(**result.attributes))  # Tandem
federate.run(lambda: {"stay": stays}, events_at_end=False)  # Tandem
print(f"{len(stays)} patients stayed {sum(stays) / len(stays):.4f} minutes on average")
