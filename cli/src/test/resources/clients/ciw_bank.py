"""A door, a walk and a bank with two classes, priorities, shifts and reneging. Run alone, it is the uncut model."""

import os
import random
import statistics

import ciw

CUT = "TANDEM_PORT" in os.environ
CLASSES = ("urgent", "usual")


class Own(ciw.dists.Distribution):
    """Has a generator of its own, since the halves of a cut model can have none in common."""

    def __init__(self, seed, mean):
        self.draws, self.average = random.Random(seed), mean

    def sample(self, t=None, ind=None):
        return self.draws.expovariate(1 / self.average)


def network(nodes):
    """Each node is its arrivals, service, patience and servers. Customers go through them in turn."""
    def by_class(column):
        return {name: [node[column] and node[column](name) for node in nodes] for name in CLASSES}

    route = [[float(to == at + 1) for to in range(len(nodes))] for at in range(len(nodes))]
    return ciw.Simulation(ciw.create_network(
        arrival_distributions=by_class(0),
        service_distributions=by_class(1),
        reneging_time_distributions=by_class(2),
        number_of_servers=[node[3] for node in nodes],
        routing={name: route for name in CLASSES},
        priority_classes={"urgent": 0, "usual": 1},
    ))


def waits(simulation, node, since):
    return [each.waiting_time for each in simulation.get_all_records(only=["service"])
            if each.node == node and each.exit_date >= since]


door = (lambda name: Own(f"a{name}", 10), lambda name: Own(f"d{name}", 1), None, 1)
walk = (None, lambda name: ciw.dists.Deterministic(3), None, float("inf"))
bank = (None, lambda name: Own(f"s{name}", 8), lambda name: Own(f"p{name}", 30), ciw.Schedule([1, 3], [50, 100]))

if not CUT:
    whole = network([door, walk, bank])
    whole.simulate_until_max_time(2000)
    lost = [each for each in whole.get_all_records(only=["renege"]) if each.exit_date >= 100.001]
    warm = waits(whole, 3, 100.001)
    print(len(lost), statistics.mean(warm), len(warm), whole.transitive_nodes[2].server_utilisation)
else:
    from tandem_client import Entity
    from tandem_client.ciw import Federate
    federate = Federate()
    if federate.name == "Door":
        federate.on_departure(lambda each: federate.send("Bank", Entity("Customer", {"kind": each.customer_class})))
        federate.run(network([door]), events_at_end=False)
    else:
        half = network([bank])
        federate.on_arrival("door", lambda entity: federate.admit(entity, 1, entity.attributes["kind"]))
        federate.on_departure(lambda each: None, lost=lambda each: federate.exit("gone", each.entity))
        federate.watch("line", node=1)
        federate.run(half, lambda: {"whole run": half.transitive_nodes[0].server_utilisation}, events_at_end=False)
