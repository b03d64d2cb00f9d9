import os
import shutil
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from storage.db.database import Database
from tests.support.commands import Service
from tests.support.servers import Mosquitto, PostgreSQL
from tests.support.webhook import Webhook

ROOT = Path(__file__).resolve().parent.parent

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=40, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def clean_surroundings(tmp_path, monkeypatch):
    """No test sees the developer's settings, or writes into the checkout."""
    monkeypatch.chdir(tmp_path)
    for name in [name for name in os.environ if name.startswith("FAILCAST_")]:
        monkeypatch.delenv(name)


@pytest.fixture(scope="session")
def shared():
    """The public data sets and schemas, which are kept beside the checkout."""
    folder = ROOT.parent / "shared"
    if not folder.is_dir():
        pytest.skip("../shared is absent")
    return folder


@pytest.fixture(scope="session")
def postgresql():
    with PostgreSQL() as server:
        yield server


@pytest.fixture(scope="session")
def migrated_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("template") / "migrated.db"
    Database(f"sqlite:///{path}").close()
    return path


@pytest.fixture
def migrated():
    """Whether `db_url` has today's schema already. Tests of migrations override it."""
    return True


@pytest.fixture
def sqlite_url(request, tmp_path, migrated):
    if migrated:
        shutil.copy(request.getfixturevalue("migrated_file"), tmp_path / "test.db")
    return f"sqlite:///{tmp_path}/test.db"


@pytest.fixture(params=["sqlite", "postgresql"])
def db_url(request, migrated):
    """A database of each kind, without data."""
    if request.param == "sqlite":
        yield request.getfixturevalue("sqlite_url")
        return
    server = request.getfixturevalue("postgresql")
    yield (url := server.new_database(migrated))
    server.drop_database(url)


@pytest.fixture
def db(db_url):
    with Database(db_url) as database:
        yield database


@pytest.fixture
def mosquitto():
    with Mosquitto() as server:
        yield server


@pytest.fixture
def webhook():
    with Webhook() as hook:
        yield hook


@pytest.fixture
def start(tmp_path):
    """Start a long-running command, such as `start("ingest", "--db", url).wait_for_log("ready")`."""
    services = []

    def start_service(*arguments, env=None):
        services.append(Service(arguments, tmp_path / f"service-{len(services)}.log", env))
        return services[-1]

    yield start_service
    for service in services:
        service.kill()
