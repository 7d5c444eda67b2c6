"""Follows which event of a SimPy environment scheduled which."""

from __future__ import annotations

import itertools
import operator
from typing import Any, Iterator, List

from . import history
from .history import START, Gap, History, Position

Node = List[Any]
"""An event that has run, as ``[time, link, origin, callers]``. One is made for every event, so it is a bare list.

``link`` is the event's count and its parent, or its :class:`History` once that has been worked out. ``origin`` ranks
its oldest ancestor among the events that were scheduled as the models started. ``callers`` are the positions, in other
federates, of the call that is running. An urgent event, such as the start of a process, has no node: it runs right
after its parent, and counts as a part of it. The node of a call has a fifth item: the ``callers`` of the urgent events
that the call makes, then of those that they make, and so on.
"""

_COUNT_BITS = 40
_NO_ORIGIN = 1 << 62
_MEMO_INTERVAL = 16


def is_traceable(env: Any) -> bool:
    """Say whether an environment keeps its events as SimPy 3 and 4 do, in attributes that SimPy does not publish."""
    return (
        isinstance(getattr(env, "_queue", None), list)
        and isinstance(getattr(env, "_eid", None), itertools.count)
        and hasattr(env, "_now")
    )


class Ancestry:
    """Makes the number of each event in SimPy's queue a pair: that number, and the node of the event's parent."""

    def __init__(self, env: Any, number: int, federates: int) -> None:
        self.federates = federates
        self._number = number
        self._queue = env._queue
        self.running: list[Node] = [self._root(0)]
        """Holds the node of the event that is running. The scheduler keeps it up to date."""
        self._queue[:] = [(time, rank, (count, self.running[0]), event) for time, rank, count, event in self._queue]
        self.counts: Iterator[int] = env._eid
        env._eid = zip(self.counts, map(operator.itemgetter(0), itertools.repeat(self.running)))

    def begin_start_up_event(self, parent: Node) -> None:
        """Note that an urgent event is about to run before any ordinary one has.

        SimPy starts all the processes that a script has made, then all that those have made, and so on.
        """
        self.running[0] = self._root(self._generation(-parent[2]) + 1)

    def begin_unknown(self, time: float) -> None:
        """Note that something is about to happen whose cause is no event of any SimPy model."""
        self.running[0] = [time, history.UNKNOWN, _NO_ORIGIN, []]

    def position(self, count: int, parent: Node) -> Position:
        own = count * self.federates + self._number
        return [own, *parent[3]] if parent[3] else own

    @staticmethod
    def origin(count: int, parent: Node) -> int:
        """A root holds a negative origin, from which each of its children takes its own."""
        origin: int = parent[2]
        return origin if origin > 0 else count - origin

    def precedes(self, a: Node, b: Node) -> tuple[bool, bool]:
        """Say whether the first of two simultaneous events comes first, and whether that is certain."""
        history_a, history_b = self.history(a), self.history(b)
        verdict = history.precedes(history_a, history_b, self.federates)
        if verdict is not None:
            return verdict, True
        # Between federates, only the order of starting is left, and that is taken to be their order in the scenario.
        alike = a[2] >> _COUNT_BITS == b[2] >> _COUNT_BITS
        ranked = a[2] != b[2] if alike else self._generation(a[2]) != self._generation(b[2])
        return a[2] < b[2], ranked and history.reaches_start(history_a) and history.reaches_start(history_b)

    def history(self, node: Node) -> History:
        """Work out a node's history. The node then lets go of its ancestors."""
        link = node[1]
        nodes: list[Node] = []
        gaps: list[Gap] = []
        positions: list[Position] = []
        draw = 0.0
        federates, number = self.federates, self._number
        while type(link) is tuple:
            count, parent = link
            gap = node[0] - parent[0]
            nodes.append(node)
            gaps.append(history.exact_gap(node[0], parent[0]) if gap > parent[0] else gap)
            positions.append([count * federates + number, *parent[3]] if parent[3] else count * federates + number)
            if gap % 1 and history.is_draw(gap):
                if draw and history.are_two_draws(draw, gap):
                    link, draw = history.UNKNOWN, 0
                    break
                draw = gap
            node = parent
            link = node[1]
        known: History = link
        if known is history.UNKNOWN and 0 < len(nodes) <= _MEMO_INTERVAL:
            known = nodes[0][1] = History(gaps, [], positions)
            return known
        # Other events descend from these ancestors too, and should not have to go as far back.
        for end in range(len(nodes), 0, -_MEMO_INTERVAL):
            start = max(0, end - _MEMO_INTERVAL)
            known = history.extend(known, gaps[start:end], positions[start:end])
            if draw:
                known = history.up_to_second_draw(known)
            nodes[start][1] = known
        return known

    def prune(self) -> None:
        """Free the memory of all but the parents of the events that are still to run."""
        for entry in self._queue:
            self.history(entry[2][1])

    def _root(self, generation: int) -> Node:
        return [-START, history.UNKNOWN, -((generation * self.federates + self._number + 1) << _COUNT_BITS), []]

    def _generation(self, origin: int) -> int:
        return ((origin >> _COUNT_BITS) - 1) // self.federates
