"""The package's side of Tandem's socket protocol."""

from __future__ import annotations

import abc
import math
import os
from typing import Any, Callable, Mapping, NoReturn, Protocol, Sequence

from .clock import Clock
from .connection import VERSION, Connection
from .entities import Answer, Arrival, Entity
from .errors import ModelError, TandemError, as_raised, describe
from .figures import Figures, Results
from .outbox import Outbox

__all__ = ["VERSION", "Answer", "Arrival", "Client", "Entity", "Package", "Results", "TandemError"]

_USUAL_TIMEOUT = 60

_CANNOT_SHARE = (
    "this library's federate cannot share resources or wait for places."
    " Take 'uses', 'capacities' and 'blocking' out of the federate's keys"
)


class Package(Protocol):
    """What a simulation must do to be served by a :class:`Client`."""

    def next_event_time(self) -> float | None:
        """Return its time; infinity if there is no event, or None if it cannot be told."""

    def advance(self, time: float, arrivals: Sequence[Arrival], answers: Sequence[Answer]) -> None:
        """Run all that is due by ``time``, take the answers and the entities then, and run what follows at once."""

    def terminate(self, time: float) -> Results:
        """Return the figures, with statistics up to ``time``."""


class _HistoryKeeper(abc.ABC):
    """A package that can sort arrivals among its own events of the same instant."""

    @abc.abstractmethod
    def use_histories(self, request: Mapping[str, Any]) -> None:
        """Take the ``histories`` request."""

    @abc.abstractmethod
    def pass_stop(self, stop: Mapping[str, Any]) -> None:
        """Run up to a stop of a window, count it in the outbox, and take its inputs."""


class Client:
    """A connection to Tandem. Making one waits until Tandem has described the federation.

    A package that Tandem starts needs no arguments, and nor does one that ``tandem run --attach`` is waiting for.
    Given a ``scenario`` and its federate's ``name``, a package that you start yourself starts Tandem in turn.
    A federate with the key ``attach`` names that file, and waits ``patience`` seconds for it to appear.
    """

    def __init__(
        self,
        attach: str | os.PathLike[str] | None = None,
        patience: float = 600,
        *,
        scenario: str | os.PathLike[str] | None = None,
        name: str | None = None,
    ) -> None:
        self._connection = Connection(attach, patience, scenario, name)
        self._start = start = self._connection.read()
        self.name: str = start["federate"]
        self.end: float = start["end"]
        self.resolution: float = start["resolution"]
        self.seed: int = start["stream"]
        """For the model's random numbers. It differs between federates and replications, and with the seed."""
        self.replication: int = start["replication"]
        """The number of this replication, from 1."""
        self.settings: dict[str, Any] = start.get("settings", {})
        """What the scenario has under the federate's ``settings``."""
        self.entries: frozenset[str] = frozenset(link["entry"] for link in start["inputs"])
        self.bounded: dict[tuple[str, str], str] = {}
        """The name of the places that a link needs, by its receiver and entity type. Known by the first advance."""
        self.initial: dict[str, dict[str, float]] = {}
        """What the shared things hold at time zero, by name and key. Known by the first advance."""
        self._clock = Clock(self.resolution)
        self._outbox = Outbox(self._clock, start)
        self._figures = Figures()
        self._warmup: float = start["warmup"]
        self._next: float | None = 0
        self._can_share = True

    @property
    def warmup(self) -> float:
        """The length of the warm-up. A model that reads this is taken to leave the warm-up out of its figures."""
        self._figures.warmup_applied = True
        return self._warmup

    @warmup.setter
    def warmup(self, length: float) -> None:
        self._warmup = length

    def is_due(self, event_time: float, time: float) -> bool:
        """Say whether an event belongs to an advance. Sums of floats drift, so ticks are compared."""
        return event_time != math.inf and self._clock.tick(event_time) <= self._clock.tick(time)

    def output(self, to: str, entity: Entity, now: float, delay: float = 0, block: str = "out") -> None:
        """Send an entity to a federate. It leaves ``delay`` after ``now``, and the link's travel comes on top."""
        self._outbox.output(to, entity, now, delay, block)

    def record(self, event: str, block: str, entity: Entity, now: float) -> None:
        """Add a row to the trace. The event ``exit`` also counts the entity at a sink of that name."""
        self._outbox.record(event, block, entity, now)

    def request(
        self,
        name: str,
        verb: str,
        now: float,
        ticket: int = 0,
        key: str = "",
        amount: float | None = None,
        until: float | None = None,
    ) -> None:
        """Ask something of a shared thing. With a ``ticket``, answers that repeat it come in later advances."""
        self._outbox.request(
            now, {"name": name, "verb": verb, "ticket": ticket, "key": key, "amount": amount, "until": until}
        )

    def working(self) -> None:
        """Say that a long wait, such as for a database, has not hung. The federate's ``timeout`` then starts again."""
        self._connection.send({"type": "working"})

    def serve(self, package: Package) -> None:
        """Answer Tandem until the run is over. Tandem is told of an exception, which is then raised again."""
        try:
            self._serve(package)
        except TandemError:
            raise
        except Exception as caught:
            error = as_raised(caught)
            self._connection.send({"type": "error", "message": describe(error)})
        else:
            return
        finally:
            self._connection.close()
        # Raised here, outside the handler, it does not drag SimPy's copies of it into the traceback.
        raise error

    def _fail(self, error: Exception) -> NoReturn:
        """Stop the run before it has begun."""
        self._connection.send({"type": "error", "message": describe(error)})
        self._connection.close()
        raise error

    def _keep_alive(self, progress: Callable[[], object]) -> None:
        self._connection.keep_alive(progress, self._start.get("timeout", _USUAL_TIMEOUT) / 4)

    def _serve(self, package: Package) -> None:
        keeper = package if isinstance(package, _HistoryKeeper) else None
        # What a model sends while it is being built belongs to the first advance.
        first = self._clock.origin if self._outbox.parts else package.next_event_time()
        self._connection.write(self._done(first, f',"windows":true,"histories":{"true" if keeper else "false"}'))
        while True:
            request = self._connection.read()
            kind = request["type"]
            if kind in ("window", "advance"):
                if kind == "window":
                    self._run_window(package, keeper, request)
                else:
                    self._take_inputs(package, request)
                next_time = self._run_ahead(package, request.get("limit"))
                self._connection.write(self._outbox.drain(self._done(next_time)))
            elif kind == "terminate":
                results = package.terminate(self._clock.origin + request["time"])
                self._connection.send({"type": "done", **self._figures.report(results)})
                # What follows the run in a script would take its results for whole, and might overwrite ones that are.
                if request["time"] < self._start["end"]:
                    raise TandemError(f"Tandem has stopped the run at time {request['time']}, before its end")
                return
            else:
                if kind == "share":
                    if not self._can_share:
                        raise ModelError(_CANNOT_SHARE)
                    self.bounded = {(link["to"], link["entity"]): link["name"] for link in request["bounded"]}
                    self.initial = request["values"]
                elif keeper is not None:
                    keeper.use_histories(request)
                self._connection.send({"type": "done"})

    def _run_window(self, package: Package, keeper: _HistoryKeeper | None, window: Mapping[str, Any]) -> None:
        """A package that keeps no histories gets the calls that it would get if each stop were a request."""
        end = self._clock.origin + window["time"]
        if keeper is not None:
            for stop in window["stops"]:
                keeper.pass_stop(stop)
            package.advance(end, (), ())
            return
        reached = None
        for stop in window["stops"]:
            time = self._clock.origin + stop["time"]
            if stop["inputs"] and time != reached:
                self._run_own_events(package, time)
            self._outbox.stops_passed += 1
            self._take_inputs(package, stop)
            self._next, reached = package.next_event_time(), time
        if end != reached:
            self._run_own_events(package, end)

    def _run_ahead(self, package: Package, limit: float | None) -> float | None:
        """Run on, an instant at a time, until the package sends something. Return the time of its next event."""
        time = package.next_event_time()
        if limit is not None:
            clock, outbox = self._clock, self._outbox
            last = clock.tick(clock.origin + limit)
            while not outbox.has_output and time is not None and time != math.inf and clock.tick(time) <= last:
                package.advance(time, (), ())
                time = package.next_event_time()
        return time

    def _run_own_events(self, package: Package, time: float) -> None:
        if self._next is None or self.is_due(self._next, time):
            package.advance(time, [], [])

    def _take_inputs(self, package: Package, message: Mapping[str, Any]) -> None:
        arrivals = [Arrival(self._entity(each["entity"]), each["entry"], each["from"]) for each in message["inputs"]]
        package.advance(self._clock.origin + message["time"], arrivals, _answers(message))

    def _entity(self, entity: Mapping[str, Any]) -> Entity:
        return Entity(entity["type"], entity["attributes"], self._clock.origin + entity["created"], entity["id"])

    def _done(self, next_time: float | None, more: str = "") -> str:
        self._next = next_time
        if next_time is None:
            return f'{{"type":"done"{more}}}\n'
        text = "null" if next_time == math.inf else self._clock.text(self._clock.tick(next_time))
        return f'{{"type":"done","next":{text}{more}}}\n'


def _answers(message: Mapping[str, Any]) -> list[Answer]:
    return [
        Answer(each["name"], each["kind"], each["ticket"], each["key"], each["value"])
        for each in message.get("answers", ())
    ]
