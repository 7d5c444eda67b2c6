"""Joins a Python simulation to a Tandem federation, as a ``process`` federate.

It needs only the standard library. For SimPy, see ``tandem_client.simpy``; there are also ``.salabim`` and ``.ciw``.
"""

from .client import Client, Package
from .entities import Answer, Arrival, Entity
from .errors import TandemError
from .figures import Results

__all__ = ["Answer", "Arrival", "Client", "Entity", "Package", "Results", "TandemError"]
