"""Parts come from the Workshop, and are packed."""

from typing import Any

import ciw
from tandem_client.ciw import Federate


class PackingTime(ciw.dists.Distribution):
    def sample(self, t: Any = None, ind: Any = None) -> Any:
        return 1.5 * ind.entity.attributes["weight"]


def ship(parcel: ciw.Individual) -> None:
    weights.add(parcel.entity.attributes["weight"])
    federate.exit("shipped", parcel.entity)  # The report counts these, and their time in the system.


federate = Federate()
network = ciw.create_network(
    arrival_distributions=[None],
    service_distributions=[PackingTime()],
    number_of_servers=[federate.settings["packers"]],
)
federate.watch("packers", node=1)
weights = federate.tally("weight shipped")

federate.on_arrival("dock", lambda part: federate.admit(part, node=1))  # The part becomes a customer's 'entity'.
federate.on_departure(ship)
federate.run(ciw.Simulation(network))
