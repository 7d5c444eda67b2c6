"""The socket to Tandem, and the ways to find it."""

from __future__ import annotations

import contextlib
import json
import os
import shutil
import socket
import subprocess
import sys
import threading
import time
from pathlib import Path
from typing import Any, Callable

from .encoding import decode
from .errors import TandemError

VERSION = 1

_BLOCK = 1 << 16

_ATTACH_FILE = ".tandem-attach.json"
"""Where ``tandem run --attach`` says how to connect. It is in the scenario's folder."""


class Connection:
    """Lines of JSON to and from Tandem. Making one connects, and says hello."""

    def __init__(
        self,
        attach: str | os.PathLike[str] | None,
        patience: float,
        scenario: str | os.PathLike[str] | None,
        name: str | None,
    ) -> None:
        self._tandem: subprocess.Popen[bytes] | None = None
        if attach is not None:
            self._socket, token = self._connect_by_file(Path(attach), patience)
        elif "TANDEM_PORT" in os.environ:
            address = (os.environ["TANDEM_HOST"], int(os.environ["TANDEM_PORT"]))
            self._socket, token = socket.create_connection(address), os.environ["TANDEM_TOKEN"]
        elif scenario is not None:
            self._tandem = _start_tandem(Path(scenario), name)
            self._socket, token = self._connect_by_file(Path(scenario).parent / _ATTACH_FILE, patience)
        else:
            self._socket, token = self._connect_by_file(_nearest_attach_file(), 0)
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._writing = threading.Lock()
        self._closed = threading.Event()
        self._process = os.getpid()
        self.send({"type": "hello", "version": VERSION, "token": token})

    def send(self, message: dict[str, Any]) -> None:
        self.write(json.dumps(message) + "\n")

    def write(self, lines: str) -> None:
        try:
            with self._writing:
                self._socket.sendall(lines.encode())
        except OSError as error:
            raise TandemError("Tandem has stopped the run") from error

    def read(self) -> dict[str, Any]:
        """Return the next request. Tandem sends one line, and then nothing until it has its answer."""
        try:
            line = self._socket.recv(_BLOCK)
            if line[-1:] != b"\n":
                blocks = [line]
                while blocks[-1][-1:] not in (b"\n", b""):
                    blocks.append(self._socket.recv(_BLOCK))
                line = b"".join(blocks)
        except OSError as error:
            raise TandemError("Tandem has stopped the run") from error
        if not line.endswith(b"\n"):
            raise TandemError("Tandem has stopped the run, or did not let this package in")
        message: dict[str, Any] = decode(line.decode())[0]
        return message

    def keep_alive(self, progress: Callable[[], object], interval: float) -> None:
        """Tell Tandem that the model is working whenever ``progress`` has changed within an interval of seconds."""

        def watch() -> None:
            seen = progress()
            while not self._closed.wait(interval):
                before, seen = seen, progress()
                try:
                    if seen != before:
                        self.send({"type": "working"})
                except TandemError:
                    return

        threading.Thread(target=watch, name="tandem-keep-alive", daemon=True).start()

    def close(self) -> None:
        """Hang up. If this script started Tandem, wait until Tandem has shown its results."""
        self._closed.set()
        # Workers that the script has forked hold the socket too, so closing it alone would tell Tandem nothing.
        if os.getpid() == self._process:
            with contextlib.suppress(OSError):
                self._socket.shutdown(socket.SHUT_WR)
        self._socket.close()
        if self._tandem is not None:
            self._tandem.wait()

    def _connect_by_file(self, path: Path, patience: float) -> tuple[socket.socket, str]:
        deadline = time.monotonic() + patience
        while True:
            try:
                ticket = json.loads(path.read_text(encoding="utf-8"))
                return socket.create_connection((ticket["host"], ticket["port"])), ticket["token"]
            # A file whose port is closed was left by a run that was killed.
            except (FileNotFoundError, ConnectionRefusedError) as error:
                if self._tandem is not None and self._tandem.poll() is not None:
                    raise TandemError("Tandem ended before the run began. Its own message says why") from None
                if time.monotonic() > deadline:
                    raise TandemError(f"no run of Tandem wrote {path} within {patience:g} s") from error
                time.sleep(0.05)


def _nearest_attach_file() -> Path:
    script = Path(sys.argv[0] if sys.argv else "").resolve()
    for folder in (Path.cwd(), *script.parents):
        if (folder / _ATTACH_FILE).is_file():
            return folder / _ATTACH_FILE
    raise TandemError(
        "no run of Tandem is waiting for this model. Let 'tandem run' start it as a process federate's 'command'."
        " To start it yourself, first run 'tandem run SCENARIO --attach NAME', or write"
        " Federate(env, scenario='SCENARIO', name='NAME')"
    )


def _start_tandem(scenario: Path, name: str | None) -> subprocess.Popen[bytes]:
    if name is None:
        raise TandemError("with a 'scenario', also give the 'name' of the federate that this script is")
    # In a checkout and in an unpacked archive, this package is two folders below the launcher's home.
    homes = [str(home / folder) for home in list(Path(__file__).resolve().parents)[3:4] for folder in (".", "bin")]
    launcher = shutil.which("tandem", path=os.pathsep.join([*homes, *os.get_exec_path()]))
    if launcher is None:
        raise TandemError("cannot start Tandem, since there is no 'tandem' on the PATH")
    return subprocess.Popen([launcher, "run", f"--attach={name}", "--", str(scenario)], stdin=subprocess.DEVNULL)
