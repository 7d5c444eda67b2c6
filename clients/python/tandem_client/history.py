"""The history of an event, from which two federates can tell which of two simultaneous events SimPy would run first.

SimPy runs simultaneous events in the order in which they were scheduled. An event is scheduled while its *parent* runs,
so the event with the earlier parent comes first. If the parents were simultaneous too, their own parents decide, and so
on, until two ancestors were scheduled by one federate, which knows their order.
"""

from __future__ import annotations

import itertools
from typing import Iterator, List, Sequence, Tuple, Union

START = 1e308
"""The gap of an event that was scheduled while the model started, and so before any event that has a parent."""

Position = Union[int, List[int]]
"""When an event was scheduled: a federate's count of events, times the number of federates, plus that federate's
number. An event that was scheduled during a call from another federate has a position in each. It may have none."""

Gap = Union[float, List[float]]
"""The time from an event's parent to the event. Where one float cannot hold it, it is a float and a remainder."""

Run = Tuple[List[Gap], int]
"""A pattern of gaps, which repeats for this many ancestors."""

_MOST_POSITIONS = 24
_LONGEST_PATTERN = 24
_SHORTEST_RUN = 12
_MOST_RECENT = 64
_MOST_OLDER = 160

_ROUND_DIVISOR = 3_024_000
"""Modellers write times as whole multiples of one over this: thousandths, thirds, sevenths, seconds of an hour."""


class History:
    """Each list starts with the event itself, and goes back through its ancestors for as far as they are known.

    A process that repeats for years repeats its gaps, so older gaps are kept as runs. The lists are shared between
    histories, and must not be changed.
    """

    __slots__ = ("recent", "older", "positions")

    def __init__(self, recent: list[Gap], older: list[Run], positions: list[Position]) -> None:
        self.recent = recent
        self.older = older
        self.positions = positions


UNKNOWN = History([], [], [])


def extend(history: History, gaps: list[Gap], positions: list[Position]) -> History:
    """Return the history of a descendant, given what is new in it."""
    recent, older = gaps + history.recent, history.older
    if len(recent) > _MOST_RECENT:
        recent, older = _fold(recent, older)
    return History(recent, older, (positions + history.positions)[:_MOST_POSITIONS])


def exact_gap(time: float, parent: float) -> Gap:
    """Return a gap that tells a parent at 0.3 from one at 0.1 + 0.2, as SimPy's queue does."""
    gap = time - parent
    remainder = time - gap - parent if gap > parent > 0 else 0
    return [gap, remainder] if remainder else gap


def is_draw(gap: float) -> bool:
    """Say whether a gap looks like a random number, and not like one that a modeller wrote."""
    return 0.01 < gap * _ROUND_DIVISOR % 1 < 0.99


def are_two_draws(first: float, second: float) -> bool:
    """Say whether two gaps that look random are not one odd constant, such as 60 / 23, met twice."""
    return abs(first - second) > 1e-6 * first


def up_to_second_draw(history: History) -> History:
    """Cut a history after two random gaps.

    Another event has the same two gaps only if it has the same ancestors there, so older gaps decide nothing.
    """
    first = 0.0
    for depth, gap in enumerate(history.recent, 1):
        if not isinstance(gap, list) and gap % 1 and is_draw(gap):
            if first and are_two_draws(first, gap):
                return History(history.recent[:depth], [], history.positions[:depth])
            first = gap
    return history


def precedes(a: History, b: History, federates: int) -> bool | None:
    """Say whether the first of two simultaneous events was scheduled first, or None if their histories do not tell."""
    runs_a, runs_b = ([(each.recent, len(each.recent)), *each.older] for each in (a, b))
    depth, gap_a, gap_b = _first_difference(runs_a, runs_b)
    for position_a, position_b in zip(a.positions[: depth + 1], b.positions):
        verdict = is_before(position_a, position_b, federates)
        if verdict is not None:
            return verdict
    return None if gap_a == gap_b else _terms(gap_a) > _terms(gap_b)


def is_before(a: Position, b: Position, federates: int) -> bool | None:
    """Compare two positions, if one federate has counted both."""
    for first in a if isinstance(a, list) else (a,):
        for second in b if isinstance(b, list) else (b,):
            if first != second and (first - second) % federates == 0:
                return first < second
    return None


def reaches_start(history: History) -> bool:
    """Say whether a history goes all the way back."""
    oldest = history.older[-1][0] if history.older else history.recent
    return oldest[-1:] == [START]


def _terms(gap: Gap) -> list[float]:
    return gap if isinstance(gap, list) else [gap, 0]


def _first_difference(a: Sequence[Run], b: Sequence[Run]) -> tuple[int, Gap, Gap]:
    """Return how many gaps are equal, and the next two. Those are equal too if either history ends first."""
    depth = 0
    for span, gaps_a, gaps_b in _overlaps(a, b):
        for offset, (gap_a, gap_b) in enumerate(zip(gaps_a, gaps_b)):
            if gap_a != gap_b:
                return depth + offset, gap_a, gap_b
        depth += span
    return depth, 0, 0


def _overlaps(a: Sequence[Run], b: Sequence[Run]) -> Iterator[tuple[int, list[Gap], list[Gap]]]:
    """Yield the length of each stretch that lies within one run of both, with enough of its gaps to compare it.

    Two repeating patterns that agree for the sum of their lengths agree for ever (Fine and Wilf, 1965).
    """
    i = j = used_a = used_b = 0
    while i < len(a) and j < len(b):
        (pattern_a, length_a), (pattern_b, length_b) = a[i], b[j]
        span = min(length_a - used_a, length_b - used_b)
        if span > 0:
            enough = min(span, len(pattern_a) + len(pattern_b))
            yield span, _repeated(pattern_a, used_a, enough), _repeated(pattern_b, used_b, enough)
        i, used_a = (i + 1, 0) if used_a + span >= length_a else (i, used_a + span)
        j, used_b = (j + 1, 0) if used_b + span >= length_b else (j, used_b + span)


def _repeated(pattern: list[Gap], start: int, count: int) -> list[Gap]:
    start %= len(pattern)
    return (pattern * ((start + count) // len(pattern) + 1))[start:start + count]


def _fold(recent: list[Gap], older: list[Run]) -> tuple[list[Gap], list[Run]]:
    """Move recent gaps into the newest run if they continue it, and else into new runs. Forget what does not fit."""
    if older and older[0][1] > len(older[0][0]):
        pattern, length = older[0]
        joined = recent + pattern
        kept = len(recent)
        while kept > 0 and joined[kept - 1] == joined[kept - 1 + len(pattern)]:
            kept -= 1
        older = [(joined[kept:kept + len(pattern)], length + len(recent) - kept), *older[1:]]
        recent = recent[:kept]
        if kept <= _MOST_RECENT - _SHORTEST_RUN:
            return recent, older
    run = _leading_run(recent)
    kept, taken = (0, run[1]) if run else (_LONGEST_PATTERN, _LONGEST_PATTERN)
    rest = [(recent[taken:], len(recent) - taken)] if taken < len(recent) else []
    runs = [run, *rest, *older] if run else [*rest, *older]
    sizes = itertools.accumulate(len(pattern) for pattern, _ in runs)
    return recent[:kept], [each for each, size in zip(runs, sizes) if size <= _MOST_OLDER]


def _leading_run(gaps: list[Gap]) -> Run | None:
    """Return the longest run with which some gaps begin."""
    best: Run | None = None
    for period in range(1, _LONGEST_PATTERN + 1):
        length = max(2 * period, _SHORTEST_RUN, best[1] + 1 if best else 0)
        if length <= len(gaps) and gaps[:length - period] == gaps[period:length]:
            while length < len(gaps) and gaps[length] == gaps[length - period]:
                length += 1
            best = gaps[:period], length
    return best
