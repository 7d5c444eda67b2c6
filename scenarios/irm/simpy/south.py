"""A workshop whose bench needs one of the fitters that it shares with two others."""

import sys
from typing import Any, Iterator

from tandem_client import Entity
from tandem_client.simpy import Federate

# Where Debian puts SimPy, which a Python from elsewhere would not find.
sys.path.append("/usr/lib/python3/dist-packages")
import simpy  # noqa: E402


def supply() -> Iterator[Any]:
    yield env.timeout(1.0003)
    while True:
        queue.put(Entity("Job", created=env.now))
        yield env.timeout(13.07)


def bench() -> Iterator[Any]:
    while True:
        job: Any = yield queue.get()
        yield federate.shared.take("fitters")
        yield env.timeout(8.211)
        federate.shared.add("fitters")
        federate.exit("done", job)


env = simpy.Environment()
queue = simpy.Store(env)
env.process(supply())
env.process(bench())

federate = Federate(env)
federate.run()
