"""Runs a SimPy environment as a package, with each arrival where the uncut model would have it."""

from __future__ import annotations

import functools
from heapq import heappush
from typing import Any, Callable, Mapping, Tuple

from . import history, transfer
from .ancestry import Ancestry, Node
from .client import Client, _answers, _HistoryKeeper
from .entities import Answer, Entity
from .figures import Results
from .history import Position
from .scheduler import URGENT, LocalFirstScheduler
from .transfer import Transfer

_PRUNE_INTERVAL = 4096

_NESTING = 3
"""How many levels of processes, each started at once by the one before, keep their exact place after a call."""

_Input = Tuple[int, str, Entity, Transfer]
"""An arrival that has a history, with its link's priority and its entry."""


class _Journey:
    """Stands in SimPy's queue for the process that the uncut model would start to carry an entity, to learn its place.

    One is made for every departure, so it has only what SimPy's ``step`` needs of an event.
    """

    __slots__ = ("callbacks", "details", "link", "origin", "path")
    _ok = True
    _value = value = None
    callbacks: list[Callable[[_Journey], None]]
    details: tuple[int, float, float, float | None, bool]
    link: Any
    origin: int
    path: list[Position]


class UncutScheduler(LocalFirstScheduler, _HistoryKeeper):
    """Merges arrivals that have a history into SimPy's own queue. Those that have none come last."""

    def __init__(self, env: Any, client: Client, hear: Callable[[Answer], None]) -> None:
        super().__init__(env, client, hear)
        self._queue = env._queue
        self._counts = env._eid
        self._priorities = {(link["from"], link["entity"]): link.get("priority", 0) for link in client._start["inputs"]}
        self._ancestry: Ancestry | None = None
        self._traced_links: set[tuple[str, str]] | None = None
        """The links that need histories; None until the run begins, since a model may send while it is being built."""
        self._instant_links: set[tuple[str, str]] = set()
        self._starting = True
        self._prune_at = _PRUNE_INTERVAL
        self._unsettled = 0
        self._first_unsettled: float = 0

    def use_histories(self, request: Mapping[str, Any]) -> None:
        self._ancestry = Ancestry(self._env, request["number"], request["federates"])
        self._traced_links = {(link["to"], link["entity"]) for link in request["outputs"]}
        self._instant_links = {(link["to"], link["entity"]) for link in request["outputs"] if link.get("instant")}

    def send(self, to: str, entity: Entity, delay: float, block: str) -> None:
        outbox, now = self._client._outbox, self._env._now
        handle = outbox.output(to, entity, now, delay, block)
        # A name with an accent has two spellings, and Tandem ignores a history that it does not need.
        if self._traced_links is not None and (to, entity.type) not in self._traced_links:
            if (to + entity.type).isascii():
                return
        journey = _Journey()
        journey.callbacks = [self._trace]
        journey.details = (handle, now, delay, entity.created, not delay and (to, entity.type) in self._instant_links)
        journey.path = []
        journey.link = next(self._env._eid)
        heappush(self._queue, (now, URGENT, journey.link, journey))

    def _trace(self, journey: _Journey) -> None:
        ancestry = self._ancestry
        if ancestry is None:
            return
        handle, now, delay, created, is_call = journey.details
        running, count, path = ancestry.running[0], next(self._counts), journey.path
        if not path:
            # An entity that was sent while the model was being built has only a count.
            call = journey.link if type(journey.link) is tuple else (journey.link, running)
            path.append(ancestry.position(*call))
            journey.origin = ancestry.origin(count, running)
        path.append(ancestry.position(count, running))
        if is_call and len(path) <= _NESTING:
            journey.callbacks = [self._trace]
            heappush(self._queue, (now, URGENT, next(self._env._eid), journey))
        else:
            text = transfer.write(ancestry, self._clock, now, delay, created, journey.origin, path)
            self._client._outbox.add_history(handle, text)

    def begin_outside_event(self) -> None:
        if self._ancestry is not None:
            self._ancestry.begin_unknown(self._env._now)

    def pass_stop(self, stop: Mapping[str, Any]) -> None:
        time = self._clock.origin + stop["time"]
        tick, order = self._clock.tick(time), stop.get("order")
        traced: list[_Input] = []
        untraced: list[tuple[str, Entity]] = []
        for each in stop["inputs"]:
            entity = self._client._entity(each["entity"])
            placed = transfer.read(each["history"], self._clock, tick, entity) if "history" in each else None
            if placed is None:
                untraced.append((each["entry"], entity))
            elif placed.time < self.stop_at:
                traced.append((self._priorities[each["from"], entity.type], each["entry"], entity, placed))
        if self._starting:
            self._start_up(self._ancestry)
        if order is None:
            self._run_through(tick)
        elif not traced:
            self._run_through(tick - 1)
        if traced:
            self._merge(traced, late=order is None)
        else:
            self._client._outbox.stops_passed += 1
        if order == "first" and time < self.stop_at:
            self._deliver_first(time, tick, untraced)
        elif untraced or "answers" in stop:
            self._run_through(tick)
            self._deliver_last(time, untraced, _answers(stop))

    def terminate(self, time: float) -> Results:
        if self._unsettled:
            self._client._figures.notes["ties"] = (
                f"The order of the uncut model could not be worked out for {self._unsettled:,} of the ties between an"
                f" arrival and another event, the first at time {self._first_unsettled:.10g}. Tandem assumed that the"
                " uncut model starts its parts in the scenario's order of federates."
                " 'tandem verify --ties' shows which figures depend on ties."
            )
        return super().terminate(time)

    def _deliver_first(self, time: float, tick: int, arrivals: list[tuple[str, Entity]]) -> None:
        while self._queue and self._queue[0][1] <= URGENT and self._is_due(self._queue[0][0], tick):
            self._env.step()
        self._env._now = max(self._env._now, min(time, self._env.peek()))
        for entry, entity in arrivals:
            self._receive(entry, entity)

    def _merge(self, inputs: list[_Input], late: bool) -> None:
        """Deliver the arrivals of one tick, each after the model's own events that precede it."""
        ancestry = self._ancestry
        assert ancestry is not None
        if len(inputs) > 1:
            inputs.sort(key=functools.cmp_to_key(functools.partial(self._compare, ancestry)))
        outbox, after_call = self._client._outbox, False
        passed = outbox.stops_passed + 1
        for _, entry, entity, arrival in inputs:
            if not after_call or self._finish_calls(ancestry, arrival.call):
                self._run_ahead_of(ancestry, arrival)
            outbox.stops_passed, after_call = passed, bool(arrival.call)
            if late and self._has_overtaken(ancestry, arrival):
                self._note_unsettled(arrival.time)
            self._env._now = max(self._env._now, arrival.time)
            ancestry.running[0] = arrival.node
            self._receive(entry, entity)
        if after_call:
            self._finish_calls(ancestry, [])

    def _finish_calls(self, ancestry: Ancestry, next_call: list[int]) -> bool:
        """Start the processes that calls have made, and say whether all have started.

        An event that makes several calls makes them all before any of those processes can start.
        """
        queue = self._queue
        while queue and queue[0][1] <= URGENT and len(parent := queue[0][2][1]) > 4:
            position, *deeper = parent[4]
            if history.is_before(next_call, position, ancestry.federates):
                return False
            ancestry.running[0] = [*parent[:3], position, deeper or [position]]
            self._env.step()
        return True

    def _run_ahead_of(self, ancestry: Ancestry, arrival: Transfer) -> None:
        time, queue = arrival.time, self._queue
        while queue and queue[0][0] <= time:
            if queue[0][0] < time:
                self._run_traced(ancestry, time, -1)
                continue
            _, priority, link, _ = queue[0]
            if priority > URGENT:
                own = [time, link, ancestry.origin(*link), []]
                if self._comes_first(ancestry, time, arrival.node, own):
                    return
                ancestry.running[0] = own
            self._env.step()

    def _has_overtaken(self, ancestry: Ancestry, arrival: Transfer) -> bool:
        """Say whether the model may already have run an event that an arrival should precede."""
        if self._env._now != arrival.time:
            return bool(self._env._now > arrival.time)
        last = ancestry.running[0]
        if last[0] != arrival.node[0]:
            return bool(last[0] > arrival.node[0])
        if arrival.call and history.is_before(list(last[3]), arrival.call, ancestry.federates):
            return False
        return ancestry.precedes(last, arrival.node) != (True, True)

    def _compare(self, ancestry: Ancestry, a: _Input, b: _Input) -> int:
        return -1 if self._is_earlier(ancestry, a, b) else 1

    def _is_earlier(self, ancestry: Ancestry, a: _Input, b: _Input) -> bool:
        first, second = a[3], b[3]
        if (a[0], first.time) != (b[0], second.time):
            return (-a[0], first.time) < (-b[0], second.time)
        verdict = history.is_before(first.call, second.call, ancestry.federates)
        return self._comes_first(ancestry, first.time, first.node, second.node) if verdict is None else verdict

    def _comes_first(self, ancestry: Ancestry, time: float, a: Node, b: Node) -> bool:
        # Only a call that was made as its model started has a node with another time.
        if a[0] != b[0]:
            return bool(a[0] < b[0])
        verdict, certain = ancestry.precedes(a, b)
        if not certain:
            self._note_unsettled(time)
        return verdict

    def _note_unsettled(self, time: float) -> None:
        if not self._unsettled:
            self._first_unsettled = time - self._clock.origin
        self._unsettled += 1

    def _run_through(self, tick: int) -> None:
        ancestry = self._ancestry
        if self._starting:
            self._start_up(ancestry)
        if ancestry is None:
            super()._run_through(tick)
        else:
            self._run_traced(ancestry, self._surely_due(tick), tick)

    def _start_up(self, ancestry: Ancestry | None) -> None:
        self._starting = False
        self._traced_links = self._traced_links or set()
        queue = self._queue
        while ancestry is not None and queue and queue[0][1] <= URGENT and queue[0][0] == self._env._now:
            ancestry.begin_start_up_event(queue[0][2][1])
            self._env.step()

    def _run_traced(self, ancestry: Ancestry, surely_due: float, tick: int) -> None:
        """Run every event before a time, and then up to the end of a tick. This loop runs once for each event."""
        queue, step, running, prune_at = self._queue, self._env.step, ancestry.running, self._prune_at
        while queue:
            time, priority, link, _ = queue[0]
            if time >= surely_due and not self._is_due(time, tick):
                return
            if priority > URGENT:
                count, parent = link
                if count > prune_at:
                    ancestry.prune()
                    prune_at = self._prune_at = count + max(_PRUNE_INTERVAL, 16 * len(queue))
                origin = parent[2]
                running[0] = [time, link, origin if origin > 0 else count - origin, ()]
            step()
