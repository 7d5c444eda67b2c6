"""Makes a SimPy model a federate. It works with SimPy 3 and 4."""

from __future__ import annotations

import os
import unicodedata
from typing import Any, Callable, TypeVar

from .ancestry import is_traceable
from .client import Client
from .entities import Entity
from .errors import ModelError
from .figures import Block, Results
from .monitors import monitor
from .scheduler import LocalFirstScheduler
from .sharing import Shared
from .stats import Level, Period, Tally
from .uncut import UncutScheduler

_Resource = TypeVar("_Resource")


class Federate:
    """Takes the place of ``env.run()``. The environment counts time in the scenario's unit.

    A script that Tandem starts needs only ``env``. One that you start, say in a debugger, can give the ``scenario``
    and its federate's ``name``, and then starts Tandem itself. ``attach`` is the file of a federate with that key.
    """

    def __init__(
        self,
        env: Any,
        attach: str | os.PathLike[str] | None = None,
        *,
        scenario: str | os.PathLike[str] | None = None,
        name: str | None = None,
    ) -> None:
        self.client = Client(attach, scenario=scenario, name=name)
        self.shared = Shared(env, self.client)
        """The resources, signals, data and conveyors that the federate ``uses``."""
        self.name = self.client.name
        self.seed = self.client.seed
        """For the model's random numbers. It differs between federates and replications, and with the seed."""
        self.replication = self.client.replication
        """The number of this replication, from 1."""
        self.settings = self.client.settings
        """What the scenario has under the federate's ``settings``."""
        self._env = env
        self._resets: list[Callable[[], object]] = []
        uncut = self.client._start.get("ties") == "uncut"
        if uncut and not is_traceable(env):
            uncut = False
            self.client._figures.notes["ties"] = (
                "Its environment is not one of SimPy 3 or 4, so at a tie every arrival comes after its own events."
            )
        self._scheduler = (UncutScheduler if uncut else LocalFirstScheduler)(env, self.client, self.shared.hear)
        self._line_up()

    @property
    def warmup(self) -> float:
        """The length of the warm-up. A model that reads this is taken to leave the warm-up out of its figures."""
        return self.client.warmup

    def on_arrival(self, entry: str, receive: Callable[[Entity], object]) -> None:
        """Have each entity for an entry passed to a function, such as a store's ``put``.

        A generator function is started as a SimPy process, once for each entity.
        """
        if not callable(receive):
            raise ModelError("on_arrival() needs the function itself: write 'stay', not 'stay(patient)'")
        self._scheduler.entries[unicodedata.normalize("NFC", entry)] = receive

    def on_warmup(self, reset: Callable[[], object]) -> None:
        """Have a function called when the warm-up ends, before any event of that time, to reset the model's figures."""
        self._resets.append(reset)
        self.client._figures.warmup_applied = True

    def send(self, to: str, entity: Entity, delay: float = 0, block: str = "out") -> None:
        """Send an entity to a federate. Telling of it ``delay`` before it leaves is what gives ``notice``."""
        self._scheduler.send(to, entity, delay, block)

    def send_when_room(self, to: str, entity: Entity, block: str = "out") -> Any:
        """Send an entity as soon as it has a place at the far end. Yield the result to stay blocked until then."""
        places = self.client.bounded.get((to, entity.type))
        if places is None:
            self.send(to, entity, block=block)
            return self._env.event().succeed()
        granted = self.shared.take(places, key=entity.type)
        granted.callbacks.append(lambda _: self.send(to, entity, block=block))
        return granted

    def free(self, entry: str) -> None:
        """Free a place at an entry that has one of the federate's ``capacities``, as an entity leaves its queue."""
        self.shared.add(f"{self.client.name}.{entry}")

    def exit(self, sink: str, entity: Entity) -> None:
        """Count an entity as leaving the system."""
        self.client.record("exit", sink, entity, self._env.now)

    def watch(self, name: str, resource: _Resource) -> _Resource:
        """Report the utilisation, queue and wait of a SimPy resource, store or container, and return it."""
        self.client._figures.keep(name, monitor(resource, self._now, self._level, self._tally))
        return resource

    def tally(self, name: str) -> Tally:
        """Return a tally for the report. Give it observations, such as lead times, with ``add``."""
        tally = self._tally()
        self.client._figures.keep(name, lambda: Block("tally", {"count": tally.count, **tally.figures()}, {}))
        return tally

    def series(self, name: str, initial: float = 0) -> Level:
        """Return a time series for the report. Change its value, such as a stock, with ``set`` or ``add``."""
        level = self._level(initial)
        self.client._figures.keep(
            name, lambda: Block("level", {**level.figures(), "last": level.value}, {"level": level.chart()})
        )
        return level

    def run(self, results: Callable[[], Results] = dict, *, events_at_end: bool = True) -> None:
        """Run to the federation's end. ``results`` is then asked for figures to put in the summary.

        Events at exactly the end happen, as they do in Tandem's other packages. Under ``env.run(until=end)`` they do
        not; ``events_at_end=False`` gives that meaning.
        """
        env, scheduler = self._env, self._scheduler
        if not callable(results):
            raise ModelError("run() needs a function that gives the figures at the end: write 'lambda: figures'")
        unheard = self.client.entries - scheduler.entries.keys()
        if unheard:
            self.client._fail(ModelError(f"the model needs on_arrival() for the entry {min(unheard)!r}"))
        if env.now != self._period.start:
            if self.client._outbox.parts:
                self.client._fail(ModelError(
                    f"the model's clock moved from {self._period.start} to {env.now} before run(), and the model has"
                    " already sent something. Let Tandem run the clock, and give the scenario a time.warmup"
                ))
            self._line_up()
        if env.now != 0:
            self.client._figures.notes["clock"] = (
                f"Its clock stood at {env.now} when the run began, so that is the federation's time 0."
            )
        scheduler.results = results
        if not events_at_end:
            scheduler.stop_at = self._period.end
        if self._period.warm > env.now and hasattr(env, "schedule"):
            scheduler.call_urgently(self._end_warmup, self._period.warm - env.now)
        self.client._keep_alive(lambda: (env.now, id(env.active_process)))
        self.client.serve(scheduler)

    def _line_up(self) -> None:
        start = self.client._clock.origin = self._env.now
        self._period = Period(start, start + self.client._warmup, start + self.client.end)

    def _end_warmup(self, _: object) -> None:
        self._scheduler.begin_outside_event()
        for reset in self._resets:
            reset()

    def _now(self) -> float:
        now: float = self._env.now
        return now

    def _tally(self) -> Tally:
        half_tick = self.client.resolution / 2
        return Tally(lambda: self._now() >= self._period.warm - half_tick)

    def _level(self, initial: float) -> Level:
        return Level(self._now, lambda: self._period, initial)
