"""Statistics of SimPy's resources, stores and containers."""

from __future__ import annotations

import math
from collections import defaultdict, deque
from typing import Any, Callable

from .errors import ModelError
from .figures import Block
from .stats import Level, Tally


def monitor(
    resource: Any, now: Callable[[], float], level: Callable[[float], Level], tally: Callable[[], Tally]
) -> Callable[[], Block]:
    """Start to watch a resource of any kind. Return a function that gives its figures."""
    if not (hasattr(resource, "put_queue") and hasattr(resource, "get_queue")):
        raise ModelError(f"watch() needs a SimPy Resource, Store or Container, not a {type(resource).__name__}")
    if hasattr(resource, "users"):
        return _ResourceMonitor(resource, now, level, tally).block
    return _StoreMonitor(resource, now, level, tally).block


class _RequestQueue:
    """Takes the place of a resource's list of waiting requests. SimPy pops a request from it on granting it."""

    def __init__(
        self, original: Any, now: Callable[[], float], length: Level, wait: Tally, granted: Callable[[Any], None]
    ) -> None:
        self.length = length
        self.wait = wait
        since = {request: now() for request in original}
        base: Any = type(original)

        class Watched(base):  # type: ignore[misc]
            def append(self, request: Any) -> None:
                super().append(request)
                since[request] = now()
                length.set(len(self))

            def remove(self, request: Any) -> None:
                super().remove(request)
                since.pop(request, None)
                length.set(len(self))

            def pop(self, index: int = -1) -> Any:
                request = super().pop(index)
                asked = since.pop(request, now())
                length.set(len(self))
                if request.triggered:
                    wait.add(now() - asked)
                    granted(request)
                return request

        self.requests = Watched()
        self.requests.extend(original)
        for name, value in getattr(original, "__dict__", {}).items():
            setattr(self.requests, name, value)
        length.set(len(original))

    def figures(self, prefix: str) -> dict[str, float]:
        return {**self.wait.figures(f"{prefix}wait."), **self.length.mean_and_max(f"{prefix}queue.")}


class _ResourceMonitor:
    """A resource has the figures of the emulator's station."""

    def __init__(
        self, resource: Any, now: Callable[[], float], level: Callable[[float], Level], tally: Callable[[], Tally]
    ) -> None:
        self._resource = resource
        self._in_use = resource.count
        self._busy = level(resource.count / resource.capacity)
        self._releases = tally()
        self._requests = _RequestQueue(resource.put_queue, now, level(0), tally(), self._changed)
        resource.queue = resource.put_queue = self._requests.requests
        resource.get_queue = _RequestQueue(resource.get_queue, now, level(0), tally(), self._changed).requests

    def block(self) -> Block:
        figures = {"count": self._releases.count, "utilisation": self._busy.figures()["mean"]}
        return Block("station", {**figures, **self._requests.figures("")}, {"queue": self._requests.length.chart()})

    def _changed(self, _: object) -> None:
        # A request that was cancelled or preempted is released too, but frees nothing.
        if self._resource.count < self._in_use:
            self._releases.add(1)
        self._in_use = self._resource.count
        self._busy.set(self._in_use / self._resource.capacity if self._resource.capacity else 0)


class _StoreMonitor:
    """The items in a store are its queue, and the amount in a container is its level."""

    def __init__(
        self, store: Any, now: Callable[[], float], level: Callable[[float], Level], tally: Callable[[], Tally]
    ) -> None:
        self._store = store
        self._now = now
        self._has_items = hasattr(store, "items")
        self._contents = level(self._amount())
        self._stay = tally()
        self._put_at: defaultdict[int, deque[float]] = defaultdict(deque)
        self._watched_from = now()
        self._puts = _RequestQueue(store.put_queue, now, level(0), tally(), self._put)
        self._gets = _RequestQueue(store.get_queue, now, level(0), tally(), self._got)
        store.put_queue, store.get_queue = self._puts.requests, self._gets.requests

    def block(self) -> Block:
        figures: dict[str, float] = {"count": self._gets.wait.count}
        if self._store.capacity != math.inf:
            figures["utilisation"] = self._contents.figures()["mean"] / self._store.capacity
        if self._has_items:
            figures.update({**self._stay.figures("wait."), **self._contents.mean_and_max("queue.")})
        else:
            figures.update(self._contents.figures("level."))
        for name, requests in (("get", self._gets), ("put", self._puts)):
            figures[f"{name}_wait.mean"] = requests.wait.figures()["mean"]
            figures[f"{name}_queue.mean"] = requests.length.figures()["mean"]
        return Block("store", figures, {"queue" if self._has_items else "level": self._contents.chart()})

    def _amount(self) -> float:
        return len(self._store.items) if self._has_items else float(self._store.level)

    def _put(self, request: Any) -> None:
        if self._has_items:
            self._put_at[id(request.item)].append(self._now())
        self._contents.set(self._amount())

    def _got(self, request: Any) -> None:
        if self._has_items:
            times = self._put_at[id(request.value)]
            self._stay.add(self._now() - (times.popleft() if times else self._watched_from))
            if not times:
                del self._put_at[id(request.value)]
        self._contents.set(self._amount())
