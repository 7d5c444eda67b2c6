"""A paint booth with a bounded queue, which stays blocked until the packer has a place."""

import itertools
import sys
from typing import Any, Iterator

from tandem_client.simpy import Federate

# Where Debian puts SimPy, which a Python from elsewhere would not find.
sys.path.append("/usr/lib/python3/dist-packages")
import simpy  # noqa: E402


def paint() -> Iterator[Any]:
    for count in itertools.count(1):
        panel: Any = yield queue.get()
        federate.free("booth")
        yield env.timeout(7)
        if count % 4 == 0:
            federate.exit("samples", panel)
        else:
            yield federate.send_when_room("Pack", panel, block="booth")


env = simpy.Environment()
queue = simpy.Store(env)
env.process(paint())

federate = Federate(env)
federate.on_arrival("booth", queue.put)
federate.run()
