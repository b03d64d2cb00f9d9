"""Real servers on loopback and free ports, started by the tests, as root or not."""

import os
import shutil
import signal
import socket
import subprocess
import tempfile
import time
import uuid
from contextlib import suppress
from functools import cached_property
from pathlib import Path

import psycopg
import pytest

from storage.db.database import Database


def wait_for(condition, what="the condition", timeout=90):
    """Poll until the condition gives something true, and return that."""
    deadline = time.monotonic() + timeout
    while not (result := condition()):
        assert time.monotonic() < deadline, f"timed out waiting for {what}"
        time.sleep(0.05)
    return result


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def find_program(*names):
    """The path of the first of these programs. Without any, a test is skipped, or fails in CI."""
    postgresql = sorted(Path("/usr/lib/postgresql").glob("*/bin"), reverse=True)
    path = os.pathsep.join([*map(str, postgresql), os.environ["PATH"], "/usr/sbin", "/usr/local/sbin"])
    for name in names:
        if found := shutil.which(name, path=path):
            return found
    return (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{names[0]} is not installed: run `make servers`")


class Server:
    """A process with a folder of its own. It can be stopped and started again on the same port."""

    user = None

    def __init__(self):
        self.port = free_port()
        self.folder = Path(tempfile.mkdtemp(prefix="failcast-test-"))
        self.log = self.folder / "log"
        self.process = None

    def command(self):
        raise NotImplementedError

    def is_ready(self):
        return is_listening(self.port)

    def start(self):
        with self.log.open("a") as log:
            self.process = subprocess.Popen(self.command(), stdout=log, stderr=log, user=self.user, cwd=self.folder)
        wait_for(lambda: self.process.poll() is not None or self.is_ready(), type(self).__name__)
        assert self.process.poll() is None, self.log.read_text()
        return self

    def stop(self):
        if self.process:
            self.process.terminate()
            self.process.wait(60)

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        self.stop()
        shutil.rmtree(self.folder)


class Mosquitto(Server):
    """`config` is the text of mosquitto.conf, with `{port}` and `{folder}` filled in."""

    OPEN = "listener {port} 127.0.0.1\nallow_anonymous true\n"
    DURABLE = OPEN + "max_queued_messages 0\npersistence true\npersistence_location {folder}/\n"

    def __init__(self, config=DURABLE):
        super().__init__()
        self.config = config
        self.url = f"mqtt://127.0.0.1:{self.port}"

    def command(self):
        # Started as root, Mosquitto would turn into a user who cannot read the test's files.
        stay = "user root\n" if os.geteuid() == 0 else ""
        path = self.folder / "mosquitto.conf"
        path.write_text(stay + self.config.format(port=self.port, folder=self.folder))
        return [find_program("mosquitto"), "-c", path]


class PostgreSQL(Server):
    """The superuser `postgres` needs no password; every other role does."""

    def __init__(self, durable=False):
        super().__init__()
        self.durable = durable
        self.data = self.folder / "data"
        if os.geteuid() == 0:  # PostgreSQL refuses to run as root
            self.user = "nobody"
            shutil.chown(self.folder, self.user)
        initdb = [find_program("initdb"), "-D", self.data, "-U", "postgres", "-E", "UTF8", "--no-locale", "--no-sync"]
        subprocess.run(initdb, check=True, capture_output=True, user=self.user, cwd=self.folder)
        rules = "host all postgres 127.0.0.1/32 trust\nhost all all 127.0.0.1/32 scram-sha-256\n"
        (self.data / "pg_hba.conf").write_text(rules)

    def command(self):
        # A zone other than UTC shows up any query that leans on the server's.
        options = ["-c", f"fsync={'on' if self.durable else 'off'}", "-c", "timezone=America/Los_Angeles"]
        return [find_program("postgres"), "-D", self.data, "-p", str(self.port), "-h", "127.0.0.1", "-k", "", *options]

    def url(self, database="postgres"):
        return f"postgresql://postgres@127.0.0.1:{self.port}/{database}"

    def is_ready(self):
        try:
            psycopg.connect(self.url()).close()
        except psycopg.OperationalError:
            return False
        return True

    def stop(self):
        if self.process:
            self.process.send_signal(signal.SIGINT)  # SIGTERM would wait for the clients to leave
            self.process.wait(60)

    def new_database(self, migrated=False):
        """Create a database without data, and return its URL. Copying today's schema is far quicker than migrating."""
        name, template = f"test_{uuid.uuid4().hex}", self._migrated if migrated else "template1"
        with psycopg.connect(self.url(), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name} TEMPLATE {template}")
        return self.url(name)

    def drop_database(self, url):
        """Drop it if the server is up. Hundreds would take most of a minute to write out and delete at the end."""
        with suppress(psycopg.Error), psycopg.connect(self.url(), autocommit=True) as connection:
            connection.execute(f"DROP DATABASE {url.rpartition('/')[2]} WITH (FORCE)")

    @cached_property
    def _migrated(self):
        with Database(self.new_database()) as db:
            return db.url.database


class Alertmanager(Server):
    def __init__(self, config="route: {receiver: nobody}\nreceivers: [{name: nobody}]\n"):
        super().__init__()
        self.url = f"http://127.0.0.1:{self.port}"
        (self.folder / "config.yml").write_text(config)

    def command(self):
        return [
            find_program("prometheus-alertmanager", "alertmanager"),
            f"--config.file={self.folder}/config.yml",
            f"--storage.path={self.folder}",
            f"--web.listen-address=127.0.0.1:{self.port}",
            "--cluster.listen-address=",
        ]


class PgBouncer(Server):
    """In transaction mode before a PostgreSQL, lending its server connections by turns."""

    def __init__(self, postgresql):
        super().__init__()
        self.postgresql, self.user = postgresql, postgresql.user
        (self.folder / "pgbouncer.ini").write_text(
            f"[databases]\n* = host=127.0.0.1 port={postgresql.port} user=postgres\n[pgbouncer]\n"
            f"listen_addr = 127.0.0.1\nlisten_port = {self.port}\nunix_socket_dir =\nauth_type = any\n"
            "pool_mode = transaction\nserver_round_robin = 1\n"
        )
        if self.user:
            shutil.chown(self.folder, self.user)

    def command(self):
        return [find_program("pgbouncer"), "pgbouncer.ini"]

    def new_database(self):
        return self.postgresql.new_database().replace(f":{self.postgresql.port}/", f":{self.port}/")


class Nats(Server):
    """Its MQTT listener, which keeps sessions in JetStream."""

    def __init__(self):
        super().__init__()
        self.url = f"mqtt://127.0.0.1:{self.port}"
        (self.folder / "nats.conf").write_text(
            f'server_name: test\nlisten: "127.0.0.1:-1"\njetstream {{store_dir: "{self.folder}"}}\n'
            f'mqtt {{listen: "127.0.0.1:{self.port}"}}\n'
        )

    def command(self):
        return [find_program("nats-server"), "-c", "nats.conf"]


class RabbitMQ(Server):
    """With its MQTT plug-in, and a port mapper of its own, so that nothing outlives the test."""

    def __init__(self):
        super().__init__()
        self.url = f"mqtt://127.0.0.1:{self.port}"
        self.mapper = PortMapper()
        (self.folder / "plugins").write_text("[rabbitmq_mqtt].\n")
        (self.folder / "rabbitmq.conf").write_text(
            f"listeners.tcp = none\nmqtt.listeners.tcp.1 = 127.0.0.1:{self.port}\n"
            "distribution.listener.interface = 127.0.0.1\n"
        )

    def command(self):
        # Debian's command of that name turns into the user rabbitmq, and logs to /var/log.
        plain = Path("/usr/lib/rabbitmq/bin/rabbitmq-server")
        variables = {
            "HOME": self.folder,
            "ERL_EPMD_PORT": self.mapper.port,
            "RABBITMQ_NODENAME": "test@localhost",
            "RABBITMQ_DIST_PORT": free_port(),
            "RABBITMQ_CONFIG_FILE": self.folder / "rabbitmq.conf",
            "RABBITMQ_ENABLED_PLUGINS_FILE": self.folder / "plugins",
            "RABBITMQ_MNESIA_BASE": self.folder,
            "RABBITMQ_LOG_BASE": self.folder,
            "RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS": "+S 1 +sbwt none +sbwtdcpu none +sbwtdio none",
        }
        program = plain if plain.exists() else find_program("rabbitmq-server")
        return ["env", *(f"{name}={value}" for name, value in variables.items()), program]

    def __enter__(self):
        self.mapper.start()
        return self.start()

    def __exit__(self, *_):
        super().__exit__()
        self.mapper.__exit__()


class PortMapper(Server):
    def command(self):
        return [find_program("epmd"), "-address", "127.0.0.1", "-port", str(self.port)]
