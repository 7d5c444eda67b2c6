"""The messages that a model has made since it last answered Tandem."""

from __future__ import annotations

import unicodedata
from typing import Any, Iterable, Mapping

from .clock import Clock
from .encoding import encode
from .entities import Entity
from .errors import ModelError


class Outbox:
    """Writes each message as text at once, so that a later change to an entity does not alter what was sent.

    A model may send a million entities, so the parts of a message that repeat are checked and encoded only once.
    """

    def __init__(self, clock: Clock, start: Mapping[str, Any]) -> None:
        self.parts: list[str] = []
        self.stops_passed = 0
        """How many stops of the present window have had their inputs."""
        self.has_output = False
        self._clock = clock
        self._links = {(link["to"], link["entity"]) for link in start["outputs"]}
        self._attributes: Mapping[str, list[str]] | None = start.get("entities")
        self._heads: dict[tuple[str, str, str], str] = {}
        self._shapes: dict[tuple[str, ...], str] = {}

    def output(self, to: str, entity: Entity, now: float, delay: float, block: str) -> int:
        """Add a departure, and return a handle for :meth:`add_history`."""
        body = self._entity(entity)
        head = self._heads.get((to, entity.type, block)) or self._output_head(to, entity.type, block)
        clock = self._clock
        times = f'"time":{clock.text(clock.tick(now + delay))}'
        if delay:
            if delay < 0:
                raise ModelError(f"a delay cannot be negative, but is {delay}")
            times += f',"now":{clock.text(clock.tick(now))},"delay":{float(delay)}'
        self.has_output = True
        self.parts += (f'{head},{times},"after":{self.stops_passed},"entity":{body}', "}\n")
        return len(self.parts) - 1

    def add_history(self, handle: int, history: str) -> None:
        """Give a departure a history, which must hold nothing that JSON would escape."""
        self.parts[handle] = f',"history":"{history}"}}\n'

    def record(self, event: str, block: str, entity: Entity, now: float) -> None:
        head = self._heads.get(("", event, block))
        if head is None:
            head = self._heads["", event, block] = encode({"type": "record", "event": event, "block": block})[:-1]
        time = self._clock.text(self._clock.tick(now))
        self.parts.append(f'{head},"time":{time},"after":{self.stops_passed},"entity":{self._entity(entity)}}}\n')

    def request(self, now: float, fields: dict[str, Any]) -> None:
        head = encode({"type": "request", "after": self.stops_passed, **fields})[:-1]
        self.parts.append(f'{head},"time":{self._clock.text(self._clock.tick(now))}}}\n')

    def drain(self, last: str) -> str:
        """Return all the messages, and then ``last``."""
        self.parts.append(last)
        text = "".join(self.parts)
        self.parts.clear()
        self.stops_passed = 0
        self.has_output = False
        return text

    def _output_head(self, to: str, kind: str, block: str) -> str:
        if (_normal(to), _normal(kind)) not in self._links:
            links = _listed(f"{entity} to {federate}" for federate, entity in sorted(self._links))
            raise ModelError(f"there is no link for {kind} to '{to}'. The federate's links are: {links}")
        head = self._heads[to, kind, block] = encode({"type": "output", "to": to, "block": block})[:-1]
        return head

    def _entity(self, entity: Entity) -> str:
        try:
            attributes = entity.attributes
            text = self._shapes.get((entity.type, *attributes)) or self._checked_shape(entity)
        except AttributeError:
            raise ModelError(
                f"Tandem carries only an Entity, such as Entity('Part', {{'size': 7}}), not a {type(entity).__name__}"
            ) from None
        if attributes:
            text = f'{text},"attributes":{encode(attributes)}'
        if entity.id is not None:
            text = f'{text},"id":{encode(entity.id)}'
        if entity.created is not None:
            # An entity of a model that was run before it joined can be older than the federation.
            text = f'{text},"created":{self._clock.text(max(0, self._clock.tick(entity.created)))}'
        return text + "}"

    def _checked_shape(self, entity: Entity) -> str:
        """Tandem checks names too, but only here can the error show the model's line."""
        if self._attributes is not None:
            declared = self._attributes.get(_normal(entity.type))
            if declared is None:
                raise ModelError(f"unknown entity type '{entity.type}'. The scenario has: {_listed(self._attributes)}")
            for name in entity.attributes:
                if _normal(name) not in declared:
                    raise ModelError(f"{entity.type} has no attribute '{name}'. It has: {_listed(declared)}")
        text = self._shapes[(entity.type, *entity.attributes)] = f'{{"type":{encode(entity.type)}'
        return text


def _normal(name: object) -> str:
    return unicodedata.normalize("NFC", name if isinstance(name, str) else str(name))


def _listed(names: Iterable[str]) -> str:
    return ", ".join(names) or "none"
