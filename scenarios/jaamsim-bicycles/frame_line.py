"""The bicycle factory's frame line in SimPy. The lines marked 'Tandem' make it a federate."""

import sys
from typing import Any, Iterator

from tandem_client import Entity  # Tandem
from tandem_client.simpy import Federate  # Tandem

# Where Debian puts SimPy, which a Python from elsewhere would not find.
sys.path.append("/usr/lib/python3/dist-packages")
import simpy  # noqa: E402


def make_frame() -> Iterator[Any]:
    frame = Entity("Frame", {"frame_size": 54, "frame_color": "red"}, created=env.now)  # Tandem
    for machine, minutes in ((weld, 35), (paint, 25)):
        with machine.request() as turn:
            yield turn
            yield env.timeout(minutes)
    federate.send("BAL", frame, block="paint")  # Tandem


def supply() -> Iterator[Any]:
    while True:
        env.process(make_frame())
        yield env.timeout(40)


env = simpy.Environment()
federate = Federate(env)  # Tandem
weld: Any = federate.watch("weld", simpy.Resource(env))  # Tandem
paint: Any = federate.watch("paint", simpy.Resource(env))  # Tandem
env.process(supply())
federate.run()  # Tandem
