"""TLS, client certificates, passwords, WebSockets and the shipped configuration, on Mosquitto."""

import os
import re
import signal
import socket
import subprocess
import threading
from contextlib import ExitStack
from pathlib import Path

import pytest

from ingest.errors import BrokerError, BrokerSettingError
from ingest.mqtt.connection.broker import Broker, connect
from ingest.mqtt.settings import MqttSettings
from storage.db.database import Database
from tests.ingest.mqtt.rig import catch_up, counts, new_worker, publish, working
from tests.support.commands import failcast
from tests.support.servers import Mosquitto, Server, find_program, free_port, is_listening, wait_for

SHIPPED = Path(__file__).resolve().parents[4] / "deploy" / "mosquitto"
NOT_AUTHORIZED = 0x87


@pytest.fixture
def db(sqlite_url):
    with Database(sqlite_url) as database:
        yield database


@pytest.fixture(scope="module")
def pem(tmp_path_factory):
    """An authority, a server and a client that it signed, and a stranger that it did not."""
    folder = tmp_path_factory.mktemp("pem")

    def issue(name, *options):
        key = "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-keyout", f"{name}.key"
        command = [find_program("openssl"), "req", "-x509", *key, "-out", f"{name}.pem", "-subj", f"/CN={name}"]
        subprocess.run([*command, *options], cwd=folder, check=True, capture_output=True)

    signed = "-CA", "ca.pem", "-CAkey", "ca.key", "-addext", "basicConstraints=CA:FALSE"
    issue("ca", "-nodes", "-addext", "keyUsage=keyCertSign")
    issue("stranger", "-nodes")
    issue("server", "-nodes", *signed, "-addext", "subjectAltName=IP:127.0.0.1")
    issue("client", *signed, "-passout", "pass:key secret")
    return lambda name: str(folder / name)


@pytest.fixture(scope="module")
def urls(pem):
    tls = f"cafile {pem('ca.pem')}\ncertfile {pem('server.pem')}\nkeyfile {pem('server.key')}\n"
    websockets = "protocol websockets\nsocket_domain ipv4\n"
    listeners = {
        "tls": ("mqtts", tls),
        "mutual": ("mqtts", tls + "require_certificate true\n"),
        "misnamed": ("mqtts", tls.replace("server.", "stranger.")),
        "ws": ("ws", websockets),
        "wss": ("wss", websockets + tls),
    }
    ports = {name: free_port() for name in listeners}
    config = "".join(f"listener {ports[name]} 127.0.0.1\n{lines}" for name, (_, lines) in listeners.items())
    with Mosquitto(Mosquitto.OPEN + config) as broker:
        wait_for(lambda: all(map(is_listening, ports.values())))
        yield {"plain": broker.url} | {name: f"{listeners[name][0]}://127.0.0.1:{ports[name]}" for name in ports}


@pytest.mark.parametrize("protocol", ["5", "3.1.1"])
@pytest.mark.parametrize("way", ["tls", "mutual", "ws", "wss"])
def test_reports_arrive(db, urls, pem, way, protocol):
    trust = {} if way == "ws" else {"ca": pem("ca.pem")}
    identity = {
        "certificate": pem("client.pem"),
        "private_key": pem("client.key"),
        "private_key_password": "key secret",
    }
    mqtt = MqttSettings(protocol=protocol, **trust, **(identity if way == "mutual" else {}))
    with working(db, urls[way], mqtt, client_id=way + protocol) as worker:
        catch_up(worker, urls["plain"], *[{}] * 50, {"dump": "x" * 70_000})
    assert counts(db) == (51, 0)


@pytest.mark.parametrize(
    ("way", "files", "cause"),
    [
        ("tls", {}, "cannot trust"),
        ("wss", {"ca": "stranger.pem"}, "cannot trust"),
        ("misnamed", {"ca": "stranger.pem"}, "cannot trust.*mismatch"),
        ("mutual", {"ca": "ca.pem"}, "client certificate"),
        (
            "mutual",
            {"ca": "ca.pem", "certificate": "stranger.pem", "private_key": "stranger.key"},
            "client certificate",
        ),
    ],
)
def test_certificates_are_verified_both_ways(urls, pem, way, files, cause):
    with pytest.raises(BrokerError, match=cause):
        connect(urls[way], MqttSettings(**{setting: pem(name) for setting, name in files.items()}))


@pytest.mark.parametrize(
    ("way", "scheme", "cause"), [("tls", "mqtt", "TLS"), ("plain", "mqtts", "TLS"), ("plain", "ws", "WebSocket")]
)
def test_the_wrong_scheme_is_named(urls, way, scheme, cause):
    with pytest.raises(BrokerError, match=cause):
        connect(f"{scheme}:{urls[way].partition(':')[2]}", MqttSettings())


@pytest.mark.parametrize(
    ("url", "settings", "cause"),
    [
        ("127.0.0.1:1883", {}, "not an MQTT URL"),
        ("mqtt://u:secret@127.0.0.1:port", {}, "malformed"),
        ("mqtt://u:1/secret@127.0.0.1", {}, "%2F"),
        ("mqtt://127.0.0.1", {"password": "secret"}, "needs a username"),
        ("mqtt://127.0.0.1", {"password_file": "absent"}, "cannot read absent"),
        ("mqtt://127.0.0.1", {"ca": "ca.pem"}, "not encrypted"),
        ("mqtts://127.0.0.1", {"ca": "absent.pem"}, "cannot use absent.pem"),
    ],
)
def test_wrong_settings_are_refused_before_connecting(url, settings, cause):
    with pytest.raises(BrokerSettingError, match=cause) as refusal:
        Broker(url, MqttSettings(**settings))
    assert "secret" not in str(refusal.value)


class Shipped(Server):
    """deploy/mosquitto as it is, with two devices added as the manual says."""

    def __init__(self, open_files=None):
        super().__init__()
        self.device_port, self.open_files = free_port(), open_files
        (self.folder / "passwords").touch()
        for name in ("radio/d1", "d7"):
            self.add_account(name)

    def add_account(self, name):
        subprocess.run([find_program("mosquitto_passwd"), "-b", self.folder / "passwords", name, "pw"], check=True)

    def command(self):
        variables = {
            "MOSQUITTO_DATA": self.folder,
            "MOSQUITTO_LISTENER": f"{self.port} 127.0.0.1",
            "MOSQUITTO_DEVICE_LISTENER": f"{self.device_port} 127.0.0.1",
            "MQTT_FAILCAST_PASSWORD": "s3cret:/@ pw",
            "MQTT_TWIN_PASSWORD": "pw",
        }
        limit = ["sh", "-c", f'ulimit {self.open_files} && exec "$@"', "sh"] if self.open_files else []
        return [*limit, "env", *(f"{name}={value}" for name, value in variables.items()), "sh", SHIPPED / "start.sh"]

    def is_ready(self):
        return is_listening(self.port) and is_listening(self.device_port)

    def url(self, user=None):
        """Ours, or the devices' with that user's password."""
        return f"mqtt://{user}:pw@127.0.0.1:{self.device_port}" if user else f"mqtt://127.0.0.1:{self.port}"


@pytest.fixture(scope="module")
def shipped():
    with Shipped() as broker:
        yield broker


OURS = MqttSettings(username="failcast", password="s3cret:/@ pw")


def test_the_shipped_broker_takes_no_anonymous_client_and_has_no_default_password(shipped, tmp_path):
    for url in (
        shipped.url(),
        f"mqtt://127.0.0.1:{shipped.device_port}",
        shipped.url("failcast"),
        shipped.url("simulator"),
    ):
        with pytest.raises(BrokerError, match="refused") as refusal:
            connect(url, MqttSettings())
        assert ":pw" not in str(refusal.value)
    environment = {"PATH": os.environ["PATH"], "MOSQUITTO_DATA": str(tmp_path)}
    assert subprocess.run(["sh", SHIPPED / "start.sh"], env=environment, capture_output=True).returncode == 2


@pytest.mark.parametrize(
    ("user", "topic", "allowed"),
    [
        ("radio%2Fd1", "failcast/radio/d1/failure", True),
        ("radio%2Fd1", "failcast/radio/d1/counts", True),
        ("radio%2Fd1", "failcast/radio/d2/failure", False),
        ("radio%2Fd1", "failcast/meter/d1/failure", False),
        ("radio%2Fd1", "failcast-forecast/radio/2.1", False),
        ("d7", "failcast/meter/d7/heartbeat", True),
        ("d7", "failcast/meter/d1/heartbeat", False),
        ("twin", "failcast/radio/twin/failure", False),
        ("twin", "failcast-forecast/radio/2.1", False),
    ],
)
def test_a_device_publishes_only_as_itself(shipped, user, topic, allowed):
    (answer,) = publish(shipped.url(user), (topic, b""))
    assert (answer.value != NOT_AUTHORIZED) == allowed


def test_no_rule_needs_a_user_name_to_span_levels(shipped):
    """From Mosquitto 2.1 on, %u does not."""
    rules = [
        line.split()[-1] for line in (shipped.folder / "acl").read_text().splitlines() if line.startswith("pattern")
    ]
    assert {rule.count("/") for rule in rules if "%u" in rule} == {3}
    shipped.add_account("meter/m1")
    wait_for(lambda: "meter/m1" in (shipped.folder / "acl").read_text() and "Reloading" in shipped.log.read_text())
    assert publish(shipped.url("meter%2Fm1"), ("failcast/meter/m1/failure", b""))[0].value != NOT_AUTHORIZED


@pytest.mark.parametrize(("open_files", "admitted"), [("-S -n 100", range(150, 151)), ("-n 100", range(1, 100))])
def test_a_low_limit_on_open_files_is_raised_or_else_leaves_the_broker_room_to_save(open_files, admitted):
    with Shipped(open_files) as broker, ExitStack() as stack:
        devices = [stack.enter_context(socket.create_connection(("127.0.0.1", broker.device_port))) for _ in range(150)]
        wait_for(lambda: len(re.findall("New connection from|max_connections", broker.log.read_text())) > 150)
        assert len(devices) - broker.log.read_text().count("max_connections") in admitted
        connect(broker.url(), OURS).disconnect()
        broker.process.send_signal(signal.SIGUSR1)
        wait_for((broker.folder / "mosquitto.db").exists, "the queue to be saved")


@pytest.mark.parametrize("group", [None, "g"])
def test_the_worker_reads_the_shipped_broker_with_a_password_file(db, shipped, tmp_path, group):
    (tmp_path / "secret").write_text(OURS.password + "\n")
    mqtt = MqttSettings(username="failcast", password_file=str(tmp_path / "secret"))
    with working(db, shipped.url(), mqtt, group=group, shared=bool(group), client_id="w"):
        pass
    Broker(shipped.url("d7"), MqttSettings()).remove_session("w")  # a device that happens to use our client id
    publish(shipped.url("radio%2Fd1"), *[{}] * 1100)  # more than Mosquitto queues by default
    with working(db, shipped.url(), mqtt, group=group, shared=bool(group), client_id="w"):
        wait_for(lambda: counts(db) == (1100, 0))
    Broker(shipped.url(), mqtt).remove_session("w")


def test_a_twin_reads_forecasts_and_no_reports(shipped):
    twin, topics = connect(shipped.url("twin"), MqttSettings()), []
    twin.on_message = lambda _client, _data, message: topics.append(message.topic)
    twin.subscribe([("failcast/#", 1), ("failcast-forecast/#", 1)])
    twin.loop(1)
    publish(shipped.url("radio%2Fd1"), {})
    publish(shipped.url(), ("failcast-forecast/radio/2.1", {}), mqtt=OURS)
    wait_for(lambda: twin.loop(0.1) or topics)
    assert topics == ["failcast-forecast/radio/2.1"]


def test_a_refused_subscription_is_an_error(db, tmp_path):
    """Mosquitto refuses one only through its dynamic security plug-in; an ACL file grants it and sends nothing."""
    prefix = Path(find_program("mosquitto")).resolve().parents[1]
    plugins = [
        path for place in ("lib", "lib64", "lib/*") for path in prefix.glob(f"{place}/mosquitto_dynamic_security.so")
    ]
    (tmp_path / "rules.json").write_text('{"defaultACLAccess": {"subscribe": false}}')
    config = Mosquitto.OPEN + f"plugin {plugins[0]}\nplugin_opt_config_file {tmp_path}/rules.json\n"
    with Mosquitto(config) as broker, pytest.raises(BrokerError, match="refused to subscribe us to failcast/"):
        new_worker(db, broker.url).run(threading.Event())


def test_a_renewed_password_and_certificate_are_read_at_the_next_connection(db, pem, tmp_path, caplog):
    def renew(name, password):
        (tmp_path / "ours.pem").write_text(Path(pem(f"{name}.pem")).read_text() + Path(pem(f"{name}.key")).read_text())
        (tmp_path / "secret").write_text(password)

    def restart(authority, password):
        broker.stop()
        subprocess.run([find_program("mosquitto_passwd"), "-b", "-c", tmp_path / "users", "us", password], check=True)
        (tmp_path / "trusted.pem").write_text(Path(pem(authority)).read_text())
        broker.start()

    tls = f"cafile {tmp_path}/trusted.pem\ncertfile {pem('server.pem')}\nkeyfile {pem('server.key')}\n"
    broker = Mosquitto(f"listener {{port}} 127.0.0.1\n{tls}require_certificate true\npassword_file {tmp_path}/users\n")
    files = {"ca": pem("ca.pem"), "certificate": "ours.pem", "password_file": "secret"}
    mqtt, url = MqttSettings(username="us", private_key_password="key secret", **files), f"mqtts{broker.url[4:]}"
    renew("stranger", "old")
    with ExitStack() as stack:
        stack.push(broker)
        restart("stranger.pem", "old")
        worker = stack.enter_context(working(db, url, mqtt))
        (tmp_path / "ours.pem").write_text("half written")
        restart("ca.pem", "new")
        wait_for(lambda: "cannot use ours.pem" in caplog.text)
        renew("client", "new")
        wait_for(worker.ready.is_set)
        catch_up(worker, url, {}, mqtt=mqtt)
    assert counts(db) == (1, 0)


def test_the_check_passes_on_the_shipped_broker(shipped, monkeypatch):
    monkeypatch.setenv("FAILCAST_MQTT_USERNAME", OURS.username)
    monkeypatch.setenv("FAILCAST_MQTT_PASSWORD", OURS.password)
    found = failcast("check", "--broker", shipped.url()).out
    assert ("a probe came back" in found, "may not publish" in found) == (True, False)
