"""An ordinary SimPy model of a clinic that sends samples to a lab. docs/simpy.md cuts it into clinic.py and lab.py."""

from __future__ import annotations

import itertools
import random
from typing import Any, Iterator

import simpy

COURIER = 15
TESTS = {"blood": 4, "urine": 3, "culture": 9}


def arrivals() -> Iterator[Any]:
    for number in itertools.count(1):
        yield env.timeout(draws.randint(5, 25))
        env.process(patient(number))


def patient(number: int) -> Iterator[Any]:
    arrived = env.now
    yield from see_doctor(draws.randint(4, 10))
    replies[number] = env.event()
    env.process(courier(analyse, number, draws.sample(sorted(TESTS), draws.randint(1, 3))))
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


def analyse(number: int, tests: list[str]) -> None:
    env.process(run_tests(number, tests))


def run_tests(number: int, tests: list[str]) -> Iterator[Any]:
    for test in tests:
        with analyser.request() as turn:
            yield turn
            yield env.timeout(TESTS[test])
    env.process(courier(take_result, number, tests[0] if lab_draws.random() < 0.3 else None))


def courier(deliver: Any, *parcel: Any) -> Iterator[Any]:
    yield env.timeout(COURIER)
    deliver(*parcel)


env = simpy.Environment()
draws = random.Random(1)
lab_draws = random.Random(2)
doctor = simpy.Resource(env, 1)
analyser = simpy.Resource(env, 1)
replies: dict[int, Any] = {}
stays: list[float] = []
env.process(arrivals())
env.run(until=10_000)
print(f"{len(stays)} patients stayed {sum(stays) / len(stays):.4f} minutes on average")
