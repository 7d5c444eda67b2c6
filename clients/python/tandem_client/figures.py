"""Gathers a model's figures for Tandem's summary and report."""

from __future__ import annotations

from typing import Any, Callable, Iterator, Mapping, NamedTuple

from .errors import ModelError
from .stats import Level, Tally

Results = Mapping[str, Any]
"""Figures by block and by name, as in ``{"lathe": {"utilisation": 0.8}}``.

A figure with no block goes in the block ``model``. A list of numbers gives their count, mean, sd, min and max.
"""

_NO_BLOCK = "model"


class Block(NamedTuple):
    """What the report shows under one name."""

    type: str
    figures: Mapping[str, float]
    series: Mapping[str, object]

    @staticmethod
    def of_tally(tally: Tally) -> Block:
        return Block("tally", {"count": tally.count, **tally.figures()}, {})

    @staticmethod
    def of_level(level: Level) -> Block:
        return Block("level", {**level.figures(), "last": level.value}, {"level": level.chart()})


class Figures:
    """The statistics that Tandem keeps for a model, and the notes that go with the results."""

    def __init__(self) -> None:
        self.warmup_applied = False
        """Whether the model leaves the warm-up out of the figures that it counts itself."""
        self.notes: dict[str, str] = {}
        self._kept: dict[str, Callable[[], Block]] = {}

    def keep(self, name: str, block: Callable[[], Block]) -> None:
        if name in self._kept:
            raise ModelError(f"the model already has statistics named {name!r}. Keep the first, or give another name")
        self._kept[name] = block

    def report(self, own: Results) -> dict[str, Any]:
        """Return the fields of the last ``done``."""
        if not hasattr(own, "items"):
            raise ModelError(f"the model's results must be a dict of figures, but are a {type(own).__name__}")
        blocks = {name: block() for name, block in self._kept.items()}
        results: dict[str, dict[str, Any]] = {name: {"type": kind, **each} for name, (kind, each, _) in blocks.items()}
        left_out = []
        counted = False
        for path, value in _leaves((), own):
            block, name = (path[0], ".".join(path[1:])) if len(path) > 1 else (_NO_BLOCK, path[0])
            if name == "type" and isinstance(value, str):
                results.setdefault(block, {})[name] = value
                continue
            try:
                results.setdefault(block, {})[name] = _number(value)
                counted = True
            except (TypeError, ValueError):
                left_out.append(".".join(path))
        if left_out:
            self.notes["figures"] = f"Some of its figures are not numbers, and are left out: {', '.join(left_out)}."
        return {
            "results": {name: figures for name, figures in results.items() if figures},
            "series": {name: block.series for name, block in blocks.items()},
            "notes": self.notes,
            "warmup": self.warmup_applied or not counted,
        }


def _leaves(path: tuple[str, ...], value: Any) -> Iterator[tuple[tuple[str, ...], Any]]:
    if isinstance(value, Mapping) or (len(path) < 2 and hasattr(value, "items") and _has_names(value)):
        for key, inner in value.items():
            yield from _leaves((*path, str(key)), inner)
    elif not isinstance(value, (str, bytes)) and hasattr(value, "__iter__") and getattr(value, "ndim", 1) == 1:
        tally = Tally()
        try:
            for each in value:
                tally.add(each + 0)
        except (TypeError, ValueError):
            yield path, value
        else:
            kind = {"type": "tally"} if len(path) == 1 else {}
            yield from _leaves(path, {**kind, "count": tally.count, **tally.figures()})
    else:
        yield path, value


def _has_names(table: Any) -> bool:
    """A pandas Series is a block of figures if its labels are names, and otherwise a list of observations."""
    return callable(table.items) and all(isinstance(key, str) for key, _ in table.items())


def _number(value: Any) -> float | None:
    if value is None:
        return None
    if isinstance(value, (str, bytes)):
        raise TypeError("text is not a number")
    plain = value.item() if hasattr(value, "item") else value
    return int(plain) if isinstance(plain, int) else float(plain)
