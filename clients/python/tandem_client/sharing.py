"""Resources, signals, data and conveyors as SimPy events."""

from __future__ import annotations

import itertools
from dataclasses import dataclass
from typing import Any, Callable

from .client import Client
from .entities import Answer


@dataclass(frozen=True)
class Ride:
    """An entity's turn on a conveyor. Yield ``boarded``, then ``arrived``, and call ``leave`` once it is off."""

    boarded: Any
    arrived: Any
    leave: Callable[[], None]


class Shared:
    """A SimPy model's way to the things that it shares. Each request is settled later in the same instant."""

    def __init__(self, env: Any, client: Client) -> None:
        self._env = env
        self._client = client
        self._tickets = itertools.count(1)
        self._awaited: dict[int, list[Any]] = {}
        self._values: dict[tuple[str, str], float] = {}
        self._changes: dict[str, Any] = {}

    def take(self, name: str, amount: float = 1, key: str = "") -> Any:
        """Take units of a resource, or an amount of data. The event fires once it is all there, in order of asking."""
        return self._ask(name, "await", key, amount)

    def try_take(self, name: str, amount: float = 1, key: str = "") -> Any:
        """Take an amount only if it is all there now. The event's value says whether it was."""
        return self._ask(name, "take", key, amount)

    def add(self, name: str, amount: float = 1, key: str = "") -> Any:
        """Give units back, add to data, or raise (1) or lower (-1) a signal. The event fires once that is done."""
        return self._ask(name, "add", key, amount)

    def set(self, name: str, value: float, key: str = "") -> Any:
        """Replace a value of data. The event fires once that is done."""
        return self._ask(name, "set", key, value)

    def value(self, name: str, key: str = "") -> float:
        """Return data, or how many have raised a signal, after every change that has been settled."""
        if name not in self._client.initial:
            raise LookupError(f"{name!r} is not among what the federate 'uses', or the run has not begun")
        return self._values.get((name, key), self._client.initial[name].get(key, 0))

    def changed(self, name: str) -> Any:
        """Return an event that fires at the next change of a signal or of data."""
        return self._changes.setdefault(name, self._env.event())

    def ride(self, conveyor: str, at: float = 0, until: float | None = None) -> Ride:
        """Get on a conveyor as soon as there is a gap, to ride to ``until`` or else to its end."""
        ticket = next(self._tickets)
        boarded, arrived = self._awaited[ticket] = [self._env.event(), self._env.event()]
        self._client.request(conveyor, "load", self._env.now, ticket, amount=at, until=until)
        return Ride(boarded, arrived, lambda: self._client.request(conveyor, "unload", self._env.now, ticket))

    def hear(self, answer: Answer) -> None:
        """Take an answer from Tandem. The federate calls this."""
        if answer.kind == "changed":
            self._values[answer.name, answer.key] = answer.value
            if answer.name in self._changes:
                self._changes.pop(answer.name).succeed()
        elif answer.kind != "waiting":
            events = self._awaited[answer.ticket]
            events.pop(0).succeed(answer.kind != "refused")
            if not events:
                del self._awaited[answer.ticket]

    def _ask(self, name: str, verb: str, key: str, amount: float) -> Any:
        ticket = next(self._tickets)
        event = self._env.event()
        self._awaited[ticket] = [event]
        self._client.request(name, verb, self._env.now, ticket, key, amount)
        return event
