"""The conformance kit's model in SimPy."""

import sys
from typing import Any, Iterator

from tandem_client import Entity
from tandem_client.simpy import Federate

# Where Debian puts SimPy, which a Python from elsewhere would not find.
sys.path.append("/usr/lib/python3/dist-packages")
import simpy  # noqa: E402


def serve() -> Iterator[Any]:
    while True:
        part: Any = yield queue.get()
        yield env.timeout(0.75)
        federate.send("Kit", part)


def pulse() -> Iterator[Any]:
    while True:
        yield env.timeout(10)
        federate.send("Kit", Entity("Pulse"))


env = simpy.Environment()
queue = simpy.Store(env)
env.process(serve())
env.process(pulse())
federate = Federate(env)
federate.on_arrival("in", queue.put)
federate.run()
