"""Statistics of Ciw's nodes."""

from __future__ import annotations

import math
from typing import Any, Callable

from .figures import Block
from .stats import Level, Tally

_LOSSES = ("baulk", "rejection", "renege")


class NodeMonitor:
    """A node has the figures of the emulator's station. As in Ciw, a server whose customer is blocked is busy."""

    def __init__(self, number: int, level: Callable[[float], Level], is_warm: Callable[[float], bool]) -> None:
        self.number = number
        self._node: Any = None
        self._is_warm = is_warm
        self._queue, self._busy, self._on_duty = level(0), level(0), level(0)

    def start(self, node: Any) -> None:
        self._node = node
        self.observe()

    def observe(self) -> None:
        """Look at the node after an event."""
        node = self._node
        if hasattr(node, "ps_capacity"):
            in_service = min(node.number_of_individuals, node.ps_capacity)
        elif math.isinf(node.c) or node.slotted:
            in_service = node.number_in_service
        else:
            in_service = sum(server.busy for server in node.servers)
            self._busy.set(in_service)
            self._on_duty.set(len(node.servers))
        self._queue.set(node.number_of_individuals - in_service)

    def block(self) -> Block:
        """The count and the wait are those of the services that ended after the warm-up."""
        wait, lost = Tally(), 0
        for customer in self._node.simulation.get_all_individuals():
            for record in customer.data_records:
                if record.node == self.number and self._is_warm(float(record.exit_date)):
                    lost += record.record_type in _LOSSES
                    if record.record_type == "service":
                        wait.add(record.waiting_time)
        figures: dict[str, float] = {"count": wait.count, "lost": lost, **wait.figures("wait.")}
        figures.update(self._queue.mean_and_max("queue."))
        on_duty = self._on_duty.figures()["mean"]
        if on_duty > 0:
            figures["utilisation"] = self._busy.figures()["mean"] / on_duty
        return Block("station", figures, {"queue": self._queue.chart()})
