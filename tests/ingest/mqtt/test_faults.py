import sys

import pytest

from tests.support.faults import fault_run
from tests.support.servers import PostgreSQL


def check(postgresql, members):
    _, found = fault_run(3000, rounds=1, postgresql=postgresql, members=members)
    assert (found["lost"], found["doubled"], found["rollups that differ from the rows"]) == (0, 0, 0)


@pytest.mark.skipif(sys.platform != "linux", reason="it limits another process's file size")
@pytest.mark.parametrize("members", [0, pytest.param(2, marks=pytest.mark.slow)])
def test_a_small_fault_run_on_sqlite(members):
    check(None, members)


@pytest.mark.parametrize("members", [pytest.param(0, marks=pytest.mark.slow), 2])
def test_a_small_fault_run_on_postgresql(members):
    with PostgreSQL() as server:  # of its own, since it is restarted
        check(server, members)
