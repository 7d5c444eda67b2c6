"""The conformance kit's model as a loop of fixed increments, with a client of its own in place of Tandem's."""

from __future__ import annotations

import json
import os
import socket
from typing import Any

STEP = 0.125

connection = socket.create_connection((os.environ["TANDEM_HOST"], int(os.environ["TANDEM_PORT"])))
connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)


def say(**message: Any) -> None:
    connection.sendall(json.dumps(message).encode() + b"\n")


now = 0.0
worked = 0.0
queue: list[Any] = []

say(type="hello", version=1, token=os.environ["TANDEM_TOKEN"])
for line in connection.makefile("rb"):
    request = json.loads(line)
    if request["type"] == "advance":
        while now < request["time"]:
            now += STEP
            worked += STEP if queue else 0
            if worked == 0.75:
                say(type="output", time=now, to="Kit", entity=queue.pop(0))
                worked = 0
            if now % 10 == 0:
                say(type="output", time=now, to="Kit", entity={"type": "Pulse"})
        queue += [each["entity"] for each in request["inputs"]]
    say(type="done")
