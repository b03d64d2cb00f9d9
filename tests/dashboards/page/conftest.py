import pytest

from storage.db.database import Database
from tests.support.browser import chromium
from tests.support.clock import Clock
from tests.support.forecasts import NOW

__all__ = ["chromium"]


@pytest.fixture
def sqlite(sqlite_url):
    """For what does not depend on the kind of database."""
    with Database(sqlite_url) as db:
        yield db


@pytest.fixture
def clock():
    return Clock(NOW.isoformat())
