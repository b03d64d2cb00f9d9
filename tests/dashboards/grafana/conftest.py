import pytest

from dashboards.grafana.settings import GrafanaSettings
from storage.db.database import Database
from tests.support.grafana import TOKEN, Grafana


@pytest.fixture
def grafana():
    with Grafana() as server:
        yield server


@pytest.fixture
def settings(grafana):
    return GrafanaSettings(url=grafana.url, token=TOKEN)


@pytest.fixture(scope="module")
def db_url(postgresql):
    return postgresql.new_database()


@pytest.fixture(scope="module")
def db(db_url):
    with Database(db_url) as database:
        yield database
