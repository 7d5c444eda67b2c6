"""The text that tells an entity's receiver where the arrival belongs among its own events."""

from __future__ import annotations

from typing import Any

from . import history
from .ancestry import Ancestry, Node
from .clock import Clock
from .encoding import decode, encode
from .entities import Entity
from .history import START, History, Position, exact_gap

_FORMAT = 1
_PREFIX = f"[{_FORMAT},"


class Transfer:
    """An arrival, as the event that it would be in the uncut model.

    With travel or a delay, that is the end of a process which the sender starts, and which waits for each in turn.
    With neither, it is a plain call from the sender's event.
    """

    __slots__ = ("time", "node", "call")

    def __init__(self, time: float, node: Node, call: list[int]) -> None:
        self.time = time
        self.node = node
        """The event, or for a call the sender's event."""
        self.call = call
        """For a call, its position in the sender. Otherwise empty."""


def write(
    ancestry: Ancestry, clock: Clock, now: float, delay: float, created: float | None, origin: int, path: list[Position]
) -> str:
    """Describe a departure from the event that is running.

    ``path`` has the position of the call to ``send``, then that at which a process made by that call would start, and
    perhaps those of a process made by that process, and so on.
    """
    sender = ancestry.running[0]
    known = ancestry.history(sender)
    return encode([
        _FORMAT,
        clock.origin,
        now,
        delay,
        created,
        sender[0] == -START,
        origin,
        path,
        known.recent,
        known.older,
        known.positions,
    ])


def read(text: str, clock: Clock, tick: int, entity: Entity) -> Transfer | None:
    """Place an arrival that is due at a tick, and give its entity its exact time of creation.

    Return None for a history of another format.
    """
    fields = decode(text)[0] if text.startswith(_PREFIX) else ()
    if len(fields) < 11:
        return None
    _, zero, now, delay, created, at_start, origin, path, recent, older, positions = fields[:11]
    if zero != clock.origin:
        now += clock.origin - zero
    elif created is not None:
        entity.created = created
    known = History(recent, older, positions)
    leaves = now + delay
    ticks = tick - clock.tick(leaves)
    travel = clock.duration(ticks) if ticks > 0 else 0
    time = clock.within(leaves + travel, tick)
    parent = -START if at_start else now
    if not travel and not delay:
        call, *processes = map(_listed, path)
        return Transfer(time, [-START if at_start else time, known, origin, call, processes], call)
    if travel and delay:
        known = history.extend(known, [exact_gap(time, leaves), exact_gap(leaves, parent)], [[], path[1]])
    else:
        known = history.extend(known, [exact_gap(time, parent)], [path[1]])
    return Transfer(time, [time, known, origin, []], [])


def _listed(position: Any) -> list[int]:
    return position if isinstance(position, list) else [position]
