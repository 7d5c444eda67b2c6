"""Makes a Ciw model a federate."""

from __future__ import annotations

import os
from decimal import Decimal
from typing import Any, Callable

from .ciw_monitors import NodeMonitor
from .client import Client
from .entities import Entity
from .errors import ModelError
from .federate import BaseFederate
from .figures import Results
from .stepper import Engine, Stepper

__all__ = ["Federate"]

_Handler = Callable[[Any], object]


class Federate(BaseFederate):
    """Takes the place of ``simulate_until_max_time()``. The network counts time in the scenario's unit.

    Make the federate first: a ``ciw.Simulation`` draws random numbers as it is made, so it needs the ``seed`` by then.

    A script that Tandem starts needs no arguments. One that you start, say in a debugger, can give the ``scenario``
    and its federate's ``name``, and then starts Tandem itself. ``attach`` is the file of a federate with that key.
    """

    def __init__(
        self,
        attach: str | os.PathLike[str] | None = None,
        *,
        scenario: str | os.PathLike[str] | None = None,
        name: str | None = None,
    ) -> None:
        if attach is not None and not isinstance(attach, (str, os.PathLike)):
            raise ModelError("for Ciw, write Federate() with no simulation, and give the simulation to its run()")
        self._engine: _Engine | None = None
        self._departures: list[tuple[_Handler, bool]] = []
        self._monitors: list[NodeMonitor] = []
        super().__init__(Client(attach, scenario=scenario, name=name), {})

    def admit(self, entity: Entity, node: int, customer_class: str | None = None) -> Any:
        """Let an entity join a node as a new customer, and return the customer. Call this from a handler.

        The customer has the entity as its ``entity``. Like any other from outside, it may baulk or find the node full.
        ``customer_class`` can be left out if the network has only one.
        """
        if self._engine is None:
            raise ModelError(
                "admit() is for a handler, as in on_arrival('door', lambda entity: federate.admit(entity, node=1))"
            )
        return self._engine.admit(entity, node, customer_class)

    def on_departure(self, served: _Handler, lost: _Handler | None = None) -> None:
        """Have each customer that leaves the network passed to a function, which may send an entity.

        ``lost`` gets those that baulked, reneged or were rejected. A customer that was not admitted has no entity, so
        its ``entity`` is None.
        """
        for handler, completed in ((served, True), (lost, False)):
            if callable(handler):
                self._departures.append((handler, completed))
            elif handler is not None or completed:
                raise ModelError("on_departure() needs the function itself: write 'ship', not 'ship(customer)'")

    def watch(self, name: str, node: int) -> None:
        """Report a node's count, losses, utilisation, queue and wait. Nodes are numbered from 1, as in Ciw."""
        monitor = NodeMonitor(node, self._level, self._is_warm)
        self.client._figures.keep(name, monitor.block)
        self._monitors.append(monitor)

    def run(self, simulation: Any, results: Callable[[], Results] = dict, *, events_at_end: bool = True) -> None:
        """Run a ``ciw.Simulation`` to the federation's end. ``results`` is then asked for figures for the summary.

        Events at exactly the end happen, as they do in Tandem's other packages. Under ``simulate_until_max_time(end)``
        they do not; ``events_at_end=False`` gives that meaning.
        """
        try:
            self._engine = _Engine(simulation, self._departures, self._monitors)
        except ModelError as error:
            self.client._fail(error)
        self._prepare(results)
        Stepper(self._engine, self.client, self._entries, self._resets, results).serve(self._period, events_at_end)

    def _now(self) -> float:
        return 0 if self._engine is None else float(self._engine.simulation.current_time)


class _Engine(Engine):
    """Steps a simulation. Running it in slices would count each server's busy time again, and draw for ties twice."""

    def __init__(self, simulation: Any, departures: list[tuple[_Handler, bool]], monitors: list[NodeMonitor]) -> None:
        if not hasattr(simulation, "transitive_nodes"):
            raise ModelError(f"run() needs a ciw.Simulation, not a {type(simulation).__name__}")
        self.simulation = simulation
        self._departures = departures
        self._monitors = monitors
        self._left: list[tuple[Any, bool]] = []
        self._exact = any(isinstance(node.now, Decimal) for node in simulation.transitive_nodes)
        for monitor in monitors:
            monitor.start(self._node(monitor.number))
        exit_node = simulation.nodes[-1]
        accept = exit_node.accept

        def accept_and_note(next_individual: Any, completed: bool = True) -> None:
            accept(next_individual, completed=completed)
            self._left.append((next_individual, completed))

        exit_node.accept = accept_and_note

    def peek(self) -> float:
        return float(min(node.next_event_date for node in self.simulation.active_nodes))

    def step(self) -> None:
        node = self.simulation.find_next_active_node()
        self.simulation.current_time = node.next_event_date
        node.have_event()
        self._update_dates()
        self._settle()

    def move_clock(self, time: float) -> None:
        if time > self.simulation.current_time:
            self.simulation.current_time = Decimal(repr(time)) if self._exact else time

    def arrive(self, time: float, receive: Callable[[], None]) -> None:
        self.move_clock(time)
        receive()
        self._settle()

    def finish(self, time: float) -> None:
        self.move_clock(time)
        # Ciw divides by the length of the run.
        if time > 0:
            self.simulation.wrap_up_servers(self.simulation.current_time)

    def admit(self, entity: Entity, number: int, customer_class: str | None) -> Any:
        """Do for one customer what Ciw's arrival node does for each of a batch."""
        simulation, node, name = self.simulation, self._node(number), self._class(customer_class)
        source = simulation.nodes[0]
        source.number_of_individuals += 1
        source.number_of_individuals_per_class[name] += 1
        priority = simulation.network.priority_class_mapping[name]
        customer = simulation.IndividualType(source.number_of_individuals, name, priority, simulation=simulation)
        customer.entity, customer.starting_node = entity, number
        simulation.routers[name].initialise_individual(customer)
        # The arrival node chooses the rule for baulking by the class of its own next customer.
        own_class, source.next_class = source.next_class, name
        source.release_individual(node, customer)
        source.next_class = own_class
        self._update_dates()
        return customer

    def _settle(self) -> None:
        """Finish an event. The handlers are called only now, when no node is half way through a change."""
        while self._left:
            customer, completed = self._left.pop(0)
            customer.entity = getattr(customer, "entity", None)
            for handler, wanted in self._departures:
                if wanted == completed:
                    handler(customer)
        self.simulation.statetracker.timestamp()

    def _update_dates(self) -> None:
        for node in self.simulation.transitive_nodes:
            node.update_next_event_date()
        for monitor in self._monitors:
            monitor.observe()

    def _node(self, number: int) -> Any:
        nodes = self.simulation.transitive_nodes
        if number not in range(1, len(nodes) + 1):
            raise ModelError(f"there is no node {number!r}. The network's nodes are numbered from 1 to {len(nodes)}")
        return nodes[int(number) - 1]

    def _class(self, name: str | None) -> str:
        names: list[str] = list(self.simulation.network.customer_class_names)
        if name is None and len(names) == 1:
            return names[0]
        if name is None or name not in names:
            raise ModelError(f"admit() needs a customer_class, one of: {', '.join(names)}. It was given {name!r}")
        return name
