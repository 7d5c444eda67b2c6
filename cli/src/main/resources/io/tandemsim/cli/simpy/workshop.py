"""Orders come at random, queue for a machine, and leave as parts for Dispatch."""

import random
from typing import Any, Iterator

import simpy
from tandem_client import Entity
from tandem_client.simpy import Federate


def orders() -> Iterator[Any]:
    while True:
        yield env.timeout(random.expovariate(1 / federate.settings["minutes_between_orders"]))
        env.process(make(Entity("Part", {"weight": random.uniform(1, 5)}, created=env.now)))


def make(part: Entity) -> Iterator[Any]:
    with machines.request() as turn:
        yield turn
        yield env.timeout(random.triangular(5, 15, 8))
    federate.send("Dispatch", part)


env = simpy.Environment()
federate = Federate(env)
random.seed(federate.seed)  # Each replication then has random numbers of its own.

# watch() puts the resource's utilisation, queue and wait in the report.
machines = federate.watch("machines", simpy.Resource(env, federate.settings["machines"]))
env.process(orders())
federate.run()  # This takes the place of env.run().
