"""The client's errors, and the way a model's own error is shown."""

from __future__ import annotations

import os
import sysconfig
from types import TracebackType

_FRAMEWORKS = ("simpy", "salabim", "ciw", "tandem_client")


class TandemError(Exception):
    """Tandem cannot be reached, or has stopped the run."""


class ModelError(ValueError):
    """The model has asked for something that the scenario does not allow."""


def as_raised(error: BaseException) -> BaseException:
    """Return an error as the model raised it, with a traceback that ends at the model's line.

    SimPy raises a copy of a process's error from its own loop, and another for each process that waited for that one.
    """
    while type(error.__cause__) is type(error) and error.__cause__ is not None and error.__cause__.args == error.args:
        error = error.__cause__
    own = [entry for entry in _entries(error) if not _is_framework(entry)]
    if own:
        own[-1].tb_next = None
    return error


def describe(error: BaseException) -> str:
    """Say what went wrong, and at which line of the model."""
    text = str(error) if isinstance(error, ModelError) else f"{type(error).__name__}: {error}"
    libraries = tuple(sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib"))
    own = [entry for entry in _entries(error) if not _is_framework(entry) and not _file(entry).startswith(libraries)]
    return f"{text} ({os.path.basename(_file(own[-1]))}, line {own[-1].tb_lineno})" if own else text


def _entries(error: BaseException) -> list[TracebackType]:
    entries = []
    entry = error.__traceback__
    while entry is not None:
        entries.append(entry)
        entry = entry.tb_next
    return entries


def _is_framework(entry: TracebackType) -> bool:
    return entry.tb_frame.f_globals.get("__name__", "").partition(".")[0] in _FRAMEWORKS


def _file(entry: TracebackType) -> str:
    return entry.tb_frame.f_code.co_filename
