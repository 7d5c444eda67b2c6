"""What the federates of SimPy, salabim and Ciw have in common."""

from __future__ import annotations

import abc
import unicodedata
from typing import Callable

from .client import Client
from .entities import Entity
from .errors import ModelError
from .figures import Block, Results
from .stats import Level, Period, Tally


class BaseFederate(abc.ABC):
    """A model's place in a federation: its settings, its entities and its figures."""

    def __init__(self, client: Client, entries: dict[str, Callable[[Entity], object]]) -> None:
        self.client = client
        self.name = client.name
        self.seed = client.seed
        """For the model's random numbers. It differs between federates and replications, and with the seed."""
        self.replication = client.replication
        """The number of this replication, from 1."""
        self.settings = client.settings
        """What the scenario has under the federate's ``settings``."""
        self.end = client.end
        """The length of the run."""
        self._entries = entries
        self._resets: list[Callable[[], object]] = []
        self._line_up()

    @property
    def warmup(self) -> float:
        """The length of the warm-up. A model that reads this is taken to leave the warm-up out of its figures."""
        return self.client.warmup

    def on_arrival(self, entry: str, receive: Callable[[Entity], object]) -> None:
        """Have each entity for an entry passed to a function, with the model's clock at the time of arrival."""
        if not callable(receive):
            raise ModelError("on_arrival() needs the function itself: write 'stay', not 'stay(patient)'")
        self._entries[unicodedata.normalize("NFC", entry)] = receive

    def on_warmup(self, reset: Callable[[], object]) -> None:
        """Have a function called when the warm-up ends, before any event of that time, to reset the model's figures."""
        self._resets.append(reset)
        self.client._figures.warmup_applied = True

    def send(self, to: str, entity: Entity, delay: float = 0, block: str = "out") -> None:
        """Send an entity to a federate. Telling of it ``delay`` before it leaves is what gives ``notice``."""
        self.client.output(to, entity, self._now(), delay, block)

    def exit(self, sink: str, entity: Entity) -> None:
        """Count an entity as leaving the system."""
        self.client.record("exit", sink, entity, self._now())

    def tally(self, name: str) -> Tally:
        """Return a tally for the report. Give it observations, such as lead times, with ``add``."""
        tally = self._tally()
        self.client._figures.keep(name, lambda: Block.of_tally(tally))
        return tally

    def series(self, name: str, initial: float = 0) -> Level:
        """Return a time series for the report. Change its value, such as a stock, with ``set`` or ``add``."""
        level = self._level(initial)
        self.client._figures.keep(name, lambda: Block.of_level(level))
        return level

    def working(self) -> None:
        """Say that a long wait within one event, such as for a database, has not hung."""
        self.client.working()

    @abc.abstractmethod
    def _now(self) -> float:
        """Read the model's clock."""

    def _prepare(self, results: Callable[[], Results]) -> None:
        """Check that the model is ready to run, and take its clock's reading as the federation's time 0."""
        if not callable(results):
            raise ModelError("run() needs a function that gives the figures at the end: write 'lambda: figures'")
        unheard = self.client.entries - self._entries.keys()
        if unheard:
            self.client._fail(ModelError(f"the model needs on_arrival() for the entry {min(unheard)!r}"))
        now = self._now()
        if now != self._period.start:
            if self.client._outbox.parts:
                self.client._fail(ModelError(
                    f"the model's clock moved from {self._period.start} to {now} before run(), and the model has"
                    " already sent something. Let Tandem run the clock, and give the scenario a time.warmup"
                ))
            self._line_up()
        if now != 0:
            self.client._figures.notes["clock"] = (
                f"Its clock stood at {now} when the run began, so that is the federation's time 0."
            )

    def _line_up(self) -> None:
        start = self.client._clock.origin = self._now()
        self._period = Period(start, start + self.client._warmup, start + self.client.end)

    def _is_warm(self, time: float) -> bool:
        return time >= self._period.warm - self.client.resolution / 2

    def _tally(self) -> Tally:
        return Tally(lambda: self._is_warm(self._now()))

    def _level(self, initial: float) -> Level:
        return Level(self._now, lambda: self._period, initial)
