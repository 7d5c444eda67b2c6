"""The lab's half of whole.py. The lines marked 'Tandem' are the ones that differ."""

from __future__ import annotations

import random
from typing import Any, Iterator

import simpy
from tandem_client import Entity  # Tandem
from tandem_client.simpy import Federate  # Tandem

TESTS = {"blood": 4, "urine": 3, "culture": 9}


def run_tests(number: int, tests: list[str]) -> Iterator[Any]:
    for test in tests:
        with analyser.request() as turn:
            yield turn
            yield env.timeout(TESTS[test])
    finding = tests[0] if lab_draws.random() < 0.3 else None
    federate.send("Clinic", Entity("Result", {"number": number, "finding": finding}))  # Tandem


env = simpy.Environment()
federate = Federate(env)  # Tandem
lab_draws = random.Random(2)
analyser = federate.watch("analyser", simpy.Resource(env, 1))  # Tandem
federate.on_arrival("hatch", lambda sample: run_tests(**sample.attributes))  # Tandem
federate.run(events_at_end=False)  # Tandem
