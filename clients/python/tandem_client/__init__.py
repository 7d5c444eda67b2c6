"""Joins a Python simulation to a Tandem federation, as a ``process`` federate.

It needs only the standard library. For SimPy, see ``tandem_client.simpy``.
"""

from .client import Answer, Arrival, Client, Entity, Package, Results, TandemError

__all__ = ["Answer", "Arrival", "Client", "Entity", "Package", "Results", "TandemError"]
