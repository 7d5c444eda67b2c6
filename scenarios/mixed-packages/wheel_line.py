"""The bicycle factory's wheel line in SimPy. The lines marked 'Tandem' make it a federate."""

import sys
from typing import Any, Iterator

from tandem_client import Entity  # Tandem
from tandem_client.simpy import Federate  # Tandem

# Where Debian puts SimPy, which a Python from elsewhere would not find.
sys.path.append("/usr/lib/python3/dist-packages")
import simpy  # noqa: E402


class Machine:
    """Takes wheels from its queue one at a time, and passes them to the assembly line."""

    def __init__(self, name: str, minutes: int) -> None:
        self.queue: Any = simpy.Store(env)
        self.finished: int = 0
        env.process(self.work(name, minutes))

    def work(self, name: str, minutes: int) -> Iterator[Any]:
        while True:
            wheel: Any = yield self.queue.get()
            yield env.timeout(minutes)
            self.finished += 1
            federate.send("BAL", wheel, block=name)  # Tandem

    def reset(self) -> None:
        self.finished = 0


def supply(machine: Machine) -> Iterator[Any]:
    while True:
        machine.queue.put(Entity("Wheel", {"wheel_size": 26}, created=env.now))  # Tandem
        yield env.timeout(20)


env = simpy.Environment()
lathe = Machine("lathe", 20)
rework = Machine("rework", 30)
env.process(supply(lathe))

federate = Federate(env)  # Tandem
federate.on_arrival("rework", rework.queue.put)  # Tandem
federate.on_warmup(lathe.reset)  # Tandem
federate.on_warmup(rework.reset)  # Tandem
federate.run(lambda: {"lathe": {"count": lathe.finished}, "rework": {"count": rework.finished}})  # Tandem
