"""The package's side of Tandem's socket protocol."""

from __future__ import annotations

import json
import math
import os
import socket
import time as wall
from dataclasses import dataclass, field
from typing import Any, Mapping, Protocol, Sequence

VERSION = 1

Results = Mapping[str, Mapping[str, float]]
"""Figures by block and by name, as in ``{"lathe": {"utilisation": 0.8}}``."""


class TandemError(Exception):
    """Tandem cannot be reached, or has stopped the run."""


@dataclass
class Entity:
    """A thing that passes between models. One that is made here needs no ``id``."""

    type: str
    attributes: dict[str, Any] = field(default_factory=dict)
    created: float | None = None
    id: str | None = None


@dataclass(frozen=True)
class Arrival:
    """An entity that has come from the federate ``source`` to an entry of this model."""

    entity: Entity
    entry: str
    source: str


@dataclass(frozen=True)
class Answer:
    """News of a shared thing: ``granted``, ``waiting``, ``refused`` or ``arrived`` for a ticket, or ``changed``."""

    name: str
    kind: str
    ticket: int
    key: str
    value: float


class Package(Protocol):
    """What a simulation must do to be served by a :class:`Client`."""

    def next_event_time(self) -> float | None:
        """Return its time; infinity if there is no event, or None if it cannot be told."""

    def advance(self, time: float, arrivals: Sequence[Arrival], answers: Sequence[Answer]) -> None:
        """Run all that is due by ``time``, take the answers and the entities then, and run what follows at once."""

    def terminate(self, time: float) -> Results:
        """Return the figures, with statistics up to ``time``."""


class Client:
    """A connection to Tandem. Making one waits until Tandem has described the federation.

    A package that Tandem starts needs no arguments. One that is started by hand names
    its federate's ``attach`` file, and waits ``patience`` seconds for that to appear.
    """

    def __init__(self, attach: str | os.PathLike[str] | None = None, patience: float = 600) -> None:
        self._socket, token = _connect_by_environment() if attach is None else _connect_by_file(attach, patience)
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._lines = self._socket.makefile("rb")
        self._pending: list[bytes] = []
        self._write([_line({"type": "hello", "version": VERSION, "token": token})])
        start = self._read()
        self.name: str = start["federate"]
        self.end: float = start["end"]
        self.warmup: float = start["warmup"]
        self.resolution: float = start["resolution"]
        self.seed: int = start["stream"]
        """For the model's random numbers. It differs between federates, and with the scenario's seed."""
        self.entries: frozenset[str] = frozenset(link["entry"] for link in start["inputs"])
        self.bounded: dict[tuple[str, str], str] = {}
        """The name of the places that a link needs, by its receiver and entity type. Known by the first advance."""
        self.initial: dict[str, dict[str, float]] = {}
        """What the shared things hold at time zero, by name and key. Known by the first advance."""

    def is_due(self, event_time: float, time: float) -> bool:
        """Say whether an event belongs to an advance. Sums of floats drift, so ticks are compared."""
        return event_time != math.inf and self._tick(event_time) <= self._tick(time)

    def output(self, to: str, entity: Entity, now: float, delay: float = 0, block: str = "out") -> None:
        """Send an entity to a federate. It leaves ``delay`` after ``now``, and the link's travel comes on top."""
        self._pending.append(_line({
            "type": "output",
            "to": to,
            "block": block,
            "now": self._on_tick(now),
            "time": self._on_tick(now + delay),
            "entity": self._encode(entity),
        }))

    def record(self, event: str, block: str, entity: Entity, now: float) -> None:
        """Add a row to the trace. The event ``exit`` also counts the entity at a sink of that name."""
        self._pending.append(_line({
            "type": "record",
            "event": event,
            "block": block,
            "time": self._on_tick(now),
            "entity": self._encode(entity),
        }))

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
        self._pending.append(_line({
            "type": "request",
            "time": self._on_tick(now),
            "name": name,
            "verb": verb,
            "ticket": ticket,
            "key": key,
            "amount": amount,
            "until": until,
        }))

    def working(self) -> None:
        """Say that a long event has not hung. The federate's ``timeout`` then starts again."""
        self._write([_line({"type": "working"})])

    def serve(self, package: Package) -> None:
        """Answer Tandem until the run is over. Tandem is told of an exception, which is then raised again."""
        try:
            self._serve(package)
        except TandemError:
            raise
        except Exception as error:
            self._write([_line({"type": "error", "message": f"{type(error).__name__}: {error}"})])
            raise
        finally:
            self._lines.close()
            self._socket.close()

    def _serve(self, package: Package) -> None:
        # What a model sends while it is being built belongs to the first advance.
        self._write([self._done(0 if self._pending else package.next_event_time())])
        request = self._read()
        if request["type"] == "share":
            self.bounded = {(link["to"], link["entity"]): link["name"] for link in request["bounded"]}
            self.initial = request["values"]
            self._write([_line({"type": "done"})])
            request = self._read()
        while request["type"] == "advance":
            answers = [_answer(each) for each in request.get("answers", [])]
            package.advance(request["time"], [_arrival(each) for each in request["inputs"]], answers)
            self._write(self._pending + [self._done(package.next_event_time())])
            self._pending = []
            request = self._read()
        results = {block: dict(figures) for block, figures in package.terminate(request["time"]).items()}
        self._write([_line({"type": "done", "results": results})])

    def _done(self, next_time: float | None) -> bytes:
        if next_time is None:
            return _line({"type": "done"})
        return _line({"type": "done", "next": None if next_time == math.inf else self._on_tick(next_time)})

    def _encode(self, entity: Entity) -> dict[str, Any]:
        created = None if entity.created is None else self._on_tick(entity.created)
        return {"type": entity.type, "attributes": entity.attributes, "id": entity.id, "created": created}

    def _tick(self, time: float) -> int:
        return math.floor(time / self.resolution + 0.5)

    def _on_tick(self, time: float) -> float:
        return self._tick(time) * self.resolution

    def _write(self, lines: list[bytes]) -> None:
        try:
            self._socket.sendall(b"".join(lines))
        except OSError as error:
            raise TandemError("Tandem has stopped the run") from error

    def _read(self) -> dict[str, Any]:
        try:
            line = self._lines.readline()
        except OSError as error:
            raise TandemError("Tandem has stopped the run") from error
        if not line:
            raise TandemError("Tandem has stopped the run, or did not let this package in")
        message: dict[str, Any] = json.loads(line)
        return message


def _line(message: Mapping[str, Any]) -> bytes:
    return json.dumps(message, default=_plain).encode() + b"\n"


def _plain(value: Any) -> Any:
    """Models often hold NumPy's numbers, which give Python's own through ``item``."""
    if hasattr(value, "item"):
        return value.item()
    raise TypeError(f"Tandem cannot carry a {type(value).__name__}")


def _arrival(message: Mapping[str, Any]) -> Arrival:
    entity = message["entity"]
    return Arrival(
        Entity(entity["type"], entity["attributes"], entity["created"], entity["id"]), message["entry"], message["from"]
    )


def _answer(message: Mapping[str, Any]) -> Answer:
    return Answer(message["name"], message["kind"], message["ticket"], message["key"], message["value"])


def _connect_by_environment() -> tuple[socket.socket, str]:
    if "TANDEM_PORT" not in os.environ:
        raise TandemError("this model must be a process federate's 'command', or be given its 'attach' file")
    address = (os.environ["TANDEM_HOST"], int(os.environ["TANDEM_PORT"]))
    return socket.create_connection(address), os.environ["TANDEM_TOKEN"]


def _connect_by_file(path: str | os.PathLike[str], patience: float) -> tuple[socket.socket, str]:
    deadline = wall.monotonic() + patience
    while True:
        try:
            with open(path, encoding="utf-8") as file:
                ticket = json.load(file)
            return socket.create_connection((ticket["host"], ticket["port"])), ticket["token"]
        # A file whose port is closed was left by a run that was killed.
        except (FileNotFoundError, ConnectionRefusedError) as error:
            if wall.monotonic() > deadline:
                raise TandemError(f"no run of Tandem wrote {os.fspath(path)} within {patience:g} s") from error
            wall.sleep(0.05)
