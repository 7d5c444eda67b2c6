"""Orders come at random, queue for a machine, and leave as parts for Dispatch."""

import salabim as sim
from tandem_client import Entity
from tandem_client.salabim import Federate


class Order(sim.Component):
    def process(self) -> None:
        part = Entity("Part", {"weight": sim.Uniform(1, 5).sample()}, created=env.now())
        self.request(machines)
        self.hold(sim.Triangular(5, 15, 8))
        federate.send("Dispatch", part)


env = sim.Environment()
federate = Federate(env)
env.random_seed(federate.seed)  # Each replication then has random numbers of its own.

# watch() puts the resource's utilisation, queue and wait in the report.
machines = federate.watch("machines", sim.Resource(capacity=federate.settings["machines"]))
sim.ComponentGenerator(Order, iat=sim.Exponential(federate.settings["minutes_between_orders"]))
federate.run()  # This takes the place of env.run().
