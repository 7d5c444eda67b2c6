"""Orders come at random, queue for a machine, and leave as parts for Dispatch."""

import random

import ciw
from tandem_client import Entity
from tandem_client.ciw import Federate


def send_part(order: ciw.Individual) -> None:
    part = Entity("Part", {"weight": random.uniform(1, 5)}, created=order.data_records[0].arrival_date)
    federate.send("Dispatch", part)


federate = Federate()
ciw.seed(federate.seed)  # Each replication then has random numbers of its own.
network = ciw.create_network(
    arrival_distributions=[ciw.dists.Exponential(1 / federate.settings["minutes_between_orders"])],
    service_distributions=[ciw.dists.Triangular(5, 8, 15)],
    number_of_servers=[federate.settings["machines"]],
)

federate.watch("machines", node=1)  # This puts the node's utilisation, queue and wait in the report.
federate.on_departure(send_part)
federate.run(ciw.Simulation(network))  # This takes the place of simulate_until_max_time().
