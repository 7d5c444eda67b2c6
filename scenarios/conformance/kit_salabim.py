"""The conformance kit's model in salabim."""

import salabim as sim
from tandem_client import Entity
from tandem_client.salabim import Federate


class Part(sim.Component):
    def process(self, entity: Entity) -> None:
        self.request(server)
        self.hold(0.75)
        federate.send("Kit", entity)


class Pulses(sim.Component):
    def process(self) -> None:
        while True:
            self.hold(10)
            federate.send("Kit", Entity("Pulse"))


env = sim.Environment()
server = sim.Resource()
Pulses()
federate = Federate(env)
federate.on_arrival("in", Part)
federate.run()
