"""What passes between Tandem and a model."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any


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
