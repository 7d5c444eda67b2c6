"""A door that sends customers on a walk to a bank, whose clerks wait in standby. Run alone, it is the uncut model."""

import os
import random

import salabim as sim

CUT = "TANDEM_PORT" in os.environ


class Door(sim.Component):
    def process(self):
        draws = random.Random(1)
        while True:
            yield self.hold(draws.randrange(1, 640) / 64)
            if CUT:
                federate.send("Bank", Entity("Customer"))
            else:
                Walk()


class Walk(sim.Component):
    def process(self):
        yield self.hold(3)
        enter()


class Clerk(sim.Component):
    def process(self):
        while True:
            while not line:
                yield self.standby()
            line.pop()
            yield self.hold(service.expovariate(1 / 8))


class Alarm(sim.Component):
    """It wakes nobody in standby, though salabim's peek() says that they are due."""

    def process(self):
        while True:
            yield self.hold(7.001)


def enter(_=None):
    sim.Component().enter(line)


sim.yieldless(False)
env = sim.Environment()
if CUT:
    from tandem_client import Entity
    from tandem_client.salabim import Federate
    federate = Federate(env)
if not CUT or federate.name == "Door":
    Door(skip_standby=True)
if not CUT or federate.name == "Bank":
    service, line = random.Random(2), sim.Queue()
    Clerk()
    Clerk()
    Alarm(skip_standby=True)
if not CUT:
    env.run(till=2000)
    warm = line.length.slice(100.001, 2000), line.length_of_stay.slice(100.001, 2000)
    print(warm[0].mean(), warm[1].mean(), warm[1].number_of_entries(), line.length_of_stay.mean())
elif federate.name == "Bank":
    federate.on_arrival("door", enter)
    federate.watch("line", line)
    federate.run(lambda: {"whole run": line.length_of_stay.mean()})
else:
    federate.run()
