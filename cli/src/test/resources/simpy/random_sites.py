"""Random SimPy models that are full of ties, cut into three sites or run whole by plain SimPy.

    random_sites.py SEED KIND scenario     prints the scenario
    random_sites.py SEED KIND whole        prints the figures of the uncut models, with no Tandem in the process
    random_sites.py SEED KIND              is one site, as a federate

One run holds many independent models. Each site of each model keeps a checksum of all that happens in it, in order and
with the exact times, so a single tie in the wrong order changes a figure.
"""
import json
import random
import sys
import zlib

import simpy

SEED, KIND = int(sys.argv[1]), sys.argv[2]
MODELS = 40
SITES = ["A", "B", "C"]
END = {"long": 400, "tenths": 9}.get(KIND, 60)
START = 480 if KIND == "late" else 0
TIMES = [0.1, 0.1, 0.2, 0.3, 0.7] if KIND == "tenths" else [1, 1, 1, 2, 3]


def links():
    """The travel time of each link. Those with none form no loop, unless a sender in it gives notice."""
    draws = random.Random(SEED)
    travels = {}
    for source in SITES:
        for to in SITES:
            for kind in ("X", "Y") if source != to else ():
                instant = KIND == "calls" and source < to and (kind == "X" or draws.random() < 0.5)
                instant |= KIND == "loops" and (source < to or source == "C")
                travels[source, to, kind] = 0 if instant else draws.choice(TIMES)
    return travels


LINKS = links()


def notice(site):
    return 1 if KIND == "loops" and site == "C" else 0


class Site:
    def __init__(self, model, name, send):
        self.draws = random.Random(f"{SEED} {model} {name}")
        self.send = lambda to, kind, hops, delay=0: send(model, name, to, kind, hops, delay)
        self.others = [site for site in SITES if site != name]
        self.announces = notice(name) > 0
        self.store = simpy.Store(env)
        self.server = simpy.Resource(env, self.draws.randint(1, 2))
        self.checksum = self.count = 0
        self.style = {kind: self.draws.choice([self.queue, self.answer, self.visit, self.nested]) for kind in "XY"}
        self.worker = env.process(self.work())
        for number in range(self.draws.randint(1, 3)):
            env.process(self.review(number))
        # While it is being built, a site cannot call one that is built after it.
        if KIND not in ("calls", "loops") and self.draws.random() < 0.3:
            self.forward(1)

    def note(self, *what):
        self.count += 1
        self.checksum = zlib.crc32(repr((float(env.now), what)).encode(), self.checksum)

    def forward(self, hops):
        if hops > 0:
            announced = self.announces or (KIND == "notice" and self.draws.random() < 0.5)
            delay = self.draws.choice(TIMES) if announced else 0
            self.send(self.draws.choice(self.others), self.draws.choice("XY"), hops - 1, delay)

    def review(self, number):
        """Sites in step with each other have the same history, but for how they began."""
        period = self.draws.choice(TIMES)
        pauses = self.draws.choice([0, 0, 1, 2])
        if self.draws.random() < 0.5:
            yield env.timeout(self.draws.choice(TIMES))
        while True:
            yield env.timeout(period)
            for _ in range(pauses):
                yield env.timeout(0)
            self.note("review", number, len(self.store.items), self.server.count)
            if self.draws.random() < (0.05 if KIND == "long" else 0.25):
                for _ in range(self.draws.choice([1, 1, 2])):
                    self.forward(self.draws.randint(1, 3))

    def work(self):
        while True:
            hops = yield self.store.get()
            self.note("start", hops)
            try:
                yield env.timeout(self.draws.choice(TIMES))
            except simpy.Interrupt:
                self.note("interrupted")
            self.forward(hops)

    def queue(self, hops):
        self.store.put(hops)

    def answer(self, hops):
        if isinstance(self.worker.target, simpy.Timeout) and hops == 2 and not hasattr(self.worker.target, "marked"):
            self.worker.target.marked = True
            self.worker.interrupt()
        self.forward(hops)

    def visit(self, hops):
        with self.server.request() as turn:
            served = turn in (yield turn | env.timeout(self.draws.choice(TIMES)))
            self.note("served", served)
            yield env.timeout(self.draws.choice(TIMES) if served else 0)
        self.forward(hops)

    def nested(self, hops):
        yield env.process(self.visit(hops))
        self.note("left")

    def receive(self, source, kind, hops):
        self.note("arrival", source, kind, hops)
        return self.style[kind](hops)

    def figures(self):
        return {"checksum": self.checksum, "count": self.count}


def scenario():
    command = [sys.executable, __file__, str(SEED), KIND]
    return {
        "time": {"end": END},
        "entities": {kind: {"model": "int", "source": "string", "hops": "int"} for kind in "XY"},
        "federates": {name: {"process": {"command": command, "notice": notice(name)}} for name in SITES},
        "links": [
            {"from": source, "to": to, "entity": kind, "entry": "door", "travel": travel}
            for (source, to, kind), travel in LINKS.items()
        ],
    }


def whole():
    def arrive(model, source, to, kind, hops):
        process = sites[to][model].receive(source, kind, hops)
        if process:
            env.process(process)

    def journey(waits, *shipment):
        for wait in waits:
            yield env.timeout(wait)
        arrive(*shipment)

    def send(model, source, to, kind, hops, delay):
        waits = [wait for wait in (delay, LINKS[source, to, kind]) if wait]
        if waits:
            env.process(journey(waits, model, source, to, kind, hops))
        else:
            arrive(model, source, to, kind, hops)

    sites = {}
    for name in SITES:
        sites[name] = [Site(model, name, send) for model in range(MODELS)]
    env.run(until=START + END)
    return {name: {f"m{model}": site.figures() for model, site in enumerate(each)} for name, each in sites.items()}


def cut():
    from tandem_client import Entity
    from tandem_client.simpy import Federate

    def send(model, source, to, kind, hops, delay):
        federate.send(to, Entity(kind, {"model": model, "source": source, "hops": hops}), delay)

    def arrive(entity):
        given = entity.attributes
        return sites[given["model"]].receive(given["source"], entity.type, given["hops"])

    federate = Federate(env)
    sites = [Site(model, federate.name, send) for model in range(MODELS)]
    federate.on_arrival("door", arrive)
    federate.run(lambda: {f"m{model}": site.figures() for model, site in enumerate(sites)}, events_at_end=False)


env = simpy.Environment(START)
if sys.argv[3:]:
    print(json.dumps({"scenario": scenario, "whole": whole}[sys.argv[3]]()))
else:
    cut()
