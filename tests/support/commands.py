"""Running `failcast` as a user does."""

import contextlib
import io
import json
import subprocess
import sys
from dataclasses import dataclass
from unittest import mock

from failcast.cli import main
from tests.support.servers import wait_for

FAILCAST = [sys.executable, "-m", "failcast"]


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out)


def failcast(*arguments, status=0):
    """Run a command in this process, which saves a second of imports, and check its exit status."""
    out, err = (io.TextIOWrapper(io.BytesIO(), encoding="utf-8", write_through=True) for _ in range(2))
    with (
        mock.patch.object(sys, "argv", ["failcast", *map(str, arguments)]),
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(err),
    ):
        try:
            main()
            code = 0
        except SystemExit as stop:
            code = stop.code or 0
    outcome = Outcome(code, out.buffer.getvalue().decode(), err.buffer.getvalue().decode())
    assert outcome.status == status, outcome.err
    return outcome


class Service:
    """A long-running command in a process of its own, with both of its outputs in one file."""

    def __init__(self, arguments, log, env=None):
        self.path = log
        with log.open("w") as file:
            self.process = subprocess.Popen([*FAILCAST, *map(str, arguments)], stdout=file, stderr=file, env=env)

    @property
    def log(self):
        return self.path.read_text()

    def wait_for_log(self, text):
        wait_for(lambda: text in self.log or self.process.poll() is not None, f"{text!r} in the log")
        assert text in self.log, self.log
        return self

    def stop(self):
        """Send SIGTERM, and return the exit status."""
        self.process.terminate()
        return self.process.wait(60)

    def kill(self):
        self.process.kill()
        self.process.wait()
