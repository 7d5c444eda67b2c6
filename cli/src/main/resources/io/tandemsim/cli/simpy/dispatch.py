"""Parts come from the Workshop, and are packed."""

from typing import Any, Iterator

import simpy
from tandem_client import Entity
from tandem_client.simpy import Federate


def pack(part: Entity) -> Iterator[Any]:
    with packers.request() as turn:
        yield turn
        yield env.timeout(1.5 * part.attributes["weight"])
    weights.add(part.attributes["weight"])
    federate.exit("shipped", part)  # The report counts these, and their time in the system.


env = simpy.Environment()
federate = Federate(env)
packers = federate.watch("packers", simpy.Resource(env, federate.settings["packers"]))
weights = federate.tally("weight shipped")

federate.on_arrival("dock", pack)  # Each part that arrives starts this process.
federate.run()
print("Parts still waiting:", len(packers.queue))  # What a model prints is kept with the results.
