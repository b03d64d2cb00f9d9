import sys

import pytest

from tests.support.faults import fault_run
from tests.support.servers import PostgreSQL


def check(postgresql):
    _, found = fault_run(3000, rounds=1, postgresql=postgresql)
    assert (found["lost"], found["doubled"], found["rollups that differ from the rows"]) == (0, 0, 0)


@pytest.mark.skipif(sys.platform != "linux", reason="it limits another process's file size")
def test_a_small_fault_run_on_sqlite():
    check(None)


def test_a_small_fault_run_on_postgresql():
    with PostgreSQL() as server:  # of its own, since it is restarted
        check(server)
