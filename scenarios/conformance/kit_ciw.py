"""The conformance kit's model in Ciw. Parts are served at node 1, and node 2 makes the pulses."""

import ciw
from tandem_client import Entity
from tandem_client.ciw import Federate

network = ciw.create_network(
    arrival_distributions=[None, ciw.dists.Deterministic(10)],
    service_distributions=[ciw.dists.Deterministic(0.75), ciw.dists.Deterministic(0)],
    routing=[[0.0, 0.0], [0.0, 0.0]],
    number_of_servers=[1, 1],
)
federate = Federate()
federate.on_arrival("in", lambda part: federate.admit(part, node=1))
federate.on_departure(lambda customer: federate.send("Kit", customer.entity or Entity("Pulse")))
federate.run(ciw.Simulation(network))
