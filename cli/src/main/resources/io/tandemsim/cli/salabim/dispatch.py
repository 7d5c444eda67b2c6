"""Parts come from the Workshop, and are packed."""

import salabim as sim
from tandem_client import Entity
from tandem_client.salabim import Federate


class Parcel(sim.Component):
    def process(self, entity: Entity) -> None:
        self.request(packers)
        self.hold(1.5 * entity.attributes["weight"])
        weights.add(entity.attributes["weight"])
        federate.exit("shipped", entity)  # The report counts these, and their time in the system.


env = sim.Environment()
federate = Federate(env)
packers = federate.watch("packers", sim.Resource(capacity=federate.settings["packers"]))
weights = federate.tally("weight shipped")

federate.on_arrival("dock", Parcel)  # Each part that arrives makes a Parcel(entity=part).
federate.run()
print("Parts still waiting:", len(packers.requesters()))  # What a model prints is kept with the results.
