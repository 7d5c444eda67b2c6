"""Makes a salabim model a federate. It works with and without ``yield``."""

from __future__ import annotations

import math
import os
from typing import Any, Callable, Iterator, TypeVar

import salabim

from .client import Client
from .entities import Entity
from .errors import ModelError
from .federate import BaseFederate
from .figures import Results
from .salabim_monitors import monitor
from .stepper import Engine, Stepper

__all__ = ["Federate"]

_Watched = TypeVar("_Watched")


class Federate(BaseFederate):
    """Takes the place of ``env.run()``. The environment counts time in the scenario's unit.

    A script that Tandem starts needs only ``env``. One that you start, say in a debugger, can give the ``scenario``
    and its federate's ``name``, and then starts Tandem itself. ``attach`` is the file of a federate with that key.
    """

    def __init__(
        self,
        env: Any,
        attach: str | os.PathLike[str] | None = None,
        *,
        scenario: str | os.PathLike[str] | None = None,
        name: str | None = None,
    ) -> None:
        self._env = env
        super().__init__(Client(attach, scenario=scenario, name=name), {})

    def on_arrival(self, entry: str, receive: Callable[[Entity], object]) -> None:
        """Have each entity for an entry passed to a function.

        Given a class of component, such as ``Customer``, each entity makes a ``Customer(entity=entity)``.
        """
        if isinstance(receive, type) and issubclass(receive, salabim.Component):
            component: Any = receive
            super().on_arrival(entry, lambda entity: component(entity=entity, env=self._env))
        else:
            super().on_arrival(entry, receive)

    def watch(self, name: str, watched: _Watched) -> _Watched:
        """Report what salabim's monitors record of a resource, a queue, a store or one monitor, and return it."""
        self.client._figures.keep(name, monitor(watched, lambda: self._period, self._is_warm))
        return watched

    def run(self, results: Callable[[], Results] = dict, *, events_at_end: bool = True) -> None:
        """Run to the federation's end. ``results`` is then asked for figures to put in the summary.

        Events at exactly the end happen, as they do under ``env.run(till=end)``, unless ``events_at_end`` is false.
        """
        self._prepare(results)
        engine = _Engine(self._env, self.client._figures.notes)
        Stepper(engine, self.client, self._entries, self._resets, results).serve(self._period, events_at_end)

    def _now(self) -> float:
        now: float = self._env.now()
        return now


class _Arrival(salabim.Component):
    """An arrival is an event like any other, so components in standby see what it has done."""

    def call(self, receive: Callable[[], None]) -> None:
        receive()

    def call_and_yield(self, receive: Callable[[], None]) -> Iterator[None]:
        receive()
        yield from ()


class _Engine(Engine):
    """Steps an environment. Running it in slices with ``env.run()`` would wake components in standby at each."""

    def __init__(self, env: Any, notes: dict[str, str]) -> None:
        self._env = env
        self._notes = notes
        self._offset: float = env._offset
        self._stopped = False
        self._too_late = 0
        if env._yieldless:
            # As env.run() does, let the environment's own loop end. A component that waits then comes back to step().
            env._glet.switch()

    def peek(self) -> float:
        env = self._env
        if env._offset != self._offset:
            raise ModelError("reset_now() would move the clock that Tandem keeps in step. Use the time.warmup instead")
        if self._stopped:
            return math.inf
        # env.peek() forgets that a component can skip standby, and so may give the present time for a later event.
        if env._pendingstandbylist and not env.current_component()._skip_standby:
            return float(env.now())
        return float(env._event_list[0][0]) - self._offset if env._event_list else math.inf

    def step(self) -> None:
        self._env.step()
        self._stopped = self._env.current_component() is self._env.main()

    def move_clock(self, time: float) -> None:
        if not self._stopped:
            self._env._now = max(self._env._now, time + self._offset)

    def arrive(self, time: float, receive: Callable[[], None]) -> None:
        if self._stopped:
            self._too_late += 1
        else:
            process = "call" if self._env._yieldless else "call_and_yield"
            _Arrival(name="arrival", at=time, cap_now=True, process=process, env=self._env, receive=receive)

    def finish(self, time: float) -> None:
        if self._stopped:
            self._notes["stopped"] = (
                f"Its model stopped itself at time {self._env.now():g}, by activating main."
                f" Entities that came later were not taken in: {self._too_late}."
            )
        else:
            self._env.run(till=time, priority=-math.inf, urgent=True, cap_now=True)
