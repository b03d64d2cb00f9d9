import copy
import json
import socket
import ssl
import subprocess
from pathlib import Path

import pytest
import yaml
from msgspec.structs import replace

from dashboards.errors import DashboardSettingError, DeliveryError
from dashboards.grafana import api
from dashboards.grafana.push import check, push
from failcast.config.settings import Settings
from failcast.runtime.monitor import Monitor
from failcast.runtime.service import now
from storage.db.database import Database
from tests.support.commands import failcast
from tests.support.grafana import TOKEN, Grafana
from tests.support.servers import PostgreSQL, find_program

PASSWORD = "pa$$'wörd %s\\"


@pytest.fixture
def environment(monkeypatch, grafana, db_url):
    for name, value in {"DB": db_url, "GRAFANA_URL": grafana.url, "GRAFANA_TOKEN": TOKEN}.items():
        monkeypatch.setenv(f"FAILCAST_{name}", value)
    return monkeypatch


def held(grafana):
    return copy.deepcopy([grafana.folders, grafana.sources, grafana.dashboards, grafana.groups])


def exported(name):
    return yaml.safe_load(Path(f"out/{name}/failcast.yaml").read_text())


def test_an_address_and_a_token_are_all_that_push_needs(environment, grafana):
    outcome = failcast("grafana", "push")
    assert f"{grafana.url}/d/failcast-fleet" in outcome.out
    assert outcome.err == ""
    assert list(grafana.dashboards) == [
        f"failcast-{name}" for name in ("fleet", "release", "history", "devices", "health")
    ]
    assert len(grafana.groups["failcast"]["rules"]) == 7
    with grafana.connect() as connection:
        assert connection.execute("SELECT estimator FROM monitor_health").fetchall() == [{"estimator": "never-run"}]


@pytest.mark.parametrize("conflict", [409, 412])
def test_a_second_push_changes_nothing(db, settings, grafana, conflict):
    grafana.conflict = conflict
    push(db, settings)
    first = held(grafana)
    push(db, settings)
    assert held(grafana) == first


def test_a_new_login_gives_the_role_and_the_data_source_a_new_password_together(db, settings, grafana):
    push(db, settings)
    before = grafana.sources["failcast"]["secureJsonData"]
    grafana.add_user("admin", "пароль")
    push(db, replace(settings, token=None, password="пароль"))
    assert grafana.sources["failcast"]["secureJsonData"] != before
    grafana.connect().close()


def test_a_wrong_token_leaves_the_dashboards_working(db, settings, grafana):
    push(db, settings)
    with pytest.raises(DeliveryError, match=r"refused the token$"):
        push(db, replace(settings, token="glsa_wrong"))
    grafana.connect().close()


@pytest.mark.parametrize("ending", ["", "/"])
def test_grafana_may_live_under_a_path(db, settings, ending):
    with Grafana("/tools/grafana") as grafana:
        addresses = push(db, replace(settings, url=grafana.url + ending))
    assert addresses["Fleet"] == f"{grafana.url}/d/failcast-fleet"


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        ((403, {"message": "Permissions needed: folders:create"}, {}), "folders:create.*needs the Admin role"),
        ((500, {"message": "database is\nlocked"}, {}), "answered 500: database is locked"),
        ((502, "<h1>Bad gateway</h1>", {"Content-Type": "text/html"}), "answered 502: no reason given"),
        ((200, "<h1>Log in</h1>", {"Content-Type": "text/html"}), "did not answer as Grafana's API does"),
        ((200, "", {}), "did not answer as Grafana's API does"),
        ((302, "", {"Location": "/login?secret=1"}), "redirects to /login: set `url`"),
    ],
)
@pytest.mark.parametrize("act", [push, check])
def test_an_answer_that_is_not_a_success_never_passes_for_one(db, settings, grafana, act, answer, words):
    grafana.answer = answer
    with pytest.raises(DeliveryError, match=words):
        act(db, settings)


def test_a_grafana_that_hangs_or_is_down_is_one_line(environment, monkeypatch):
    monkeypatch.setattr(api, "TIMEOUT_SECONDS", 0.2)
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{listener.getsockname()[1]}"
        environment.setenv("FAILCAST_GRAFANA_URL", url)
        assert failcast("grafana", "push", status=1).err == f"failcast: Grafana at {url} cannot be reached\n"
        listener.listen()
        assert "did not answer within 0.2 seconds" in failcast("grafana", "push", status=1).err


def test_a_certificate_is_verified_and_a_private_one_can_be_trusted(db, settings, monkeypatch):
    request = (
        "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem -out cert.pem -subj /CN=test"
    )
    openssl = [find_program("openssl"), *request.split(), "-addext", "subjectAltName=IP:127.0.0.1"]
    subprocess.run(openssl, check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain("cert.pem", "key.pem")
    grafana = Grafana()
    grafana.server.socket = context.wrap_socket(grafana.server.socket, server_side=True)
    secure = replace(settings, url=grafana.url.replace("http:", "https:"))
    with grafana:
        with pytest.raises(DeliveryError, match="certificate that is not trusted"):
            check(db, secure)
        monkeypatch.setenv("REQUESTS_CA_BUNDLE", "cert.pem")
        assert "accepts us" in check(db, secure)


def test_someone_elses_data_source_of_the_same_name_is_left_alone(db, settings, grafana):
    grafana.sources["theirs"] = {"name": "failcast"}
    with pytest.raises(DeliveryError, match="another data source named failcast"):
        push(db, settings)


def test_check_changes_nothing_and_notices_when_grafana_cannot_use_the_database(db, settings, grafana, caplog):
    assert "will set it up" in check(db, settings)
    assert {method for method, _ in grafana.requests} == {"get"}
    push(db, settings)
    assert "reaches the database" in check(db, settings)

    push(db, replace(settings, database_sslmode="require"))
    assert "does not support SSL" in caplog.text
    with pytest.raises(DeliveryError, match="`database_sslmode`"):
        check(db, settings)


def test_a_role_that_someone_else_made_needs_its_password(db, settings, grafana):
    with db.write() as connection:
        connection.exec_driver_sql("CREATE ROLE made_by_hand LOGIN PASSWORD 'theirs'")
    with pytest.raises(DashboardSettingError, match="did not create the role made_by_hand"):
        push(db, replace(settings, database_user="made_by_hand"))
    push(db, replace(settings, database_user="made_by_hand", database_password="theirs"))
    with grafana.connect() as connection:
        assert connection.execute("SELECT * FROM series_status").fetchall() == []


@pytest.mark.parametrize("command", [["push"], ["export", "out"]])
def test_sqlite_is_refused_before_anything_is_written(environment, command):
    environment.delenv("FAILCAST_DB")
    assert "Grafana needs PostgreSQL" in failcast("grafana", *command, status=2).err
    assert list(Path().iterdir()) == []


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        ("URL", "", "no Grafana is set"),
        ("URL", "grafana:3000", "an address like"),
        ("URL", "http://admin:hunter2@127.0.0.1:3000", "no password"),
        ("URL", "http://127.0.0.1:port", "an address like"),
        ("TOKEN", "", "FAILCAST_GRAFANA_TOKEN"),
        ("TOKEN", "Bearer hunter2", "without `Bearer`"),
        ("TOKEN", "hunter2\n", "copy it again"),
        ("DATABASE_ADDRESS", "postgresql://me:hunter2@db", "a host and a port"),
        ("DATABASE_USER", "postgres", "may only read the views"),
        ("DATABASE_USER", "é" * 32, "63 bytes"),
        ("DATABASE_SSLMODE", "prefer", "prefer"),
    ],
)
def test_a_wrong_setting_is_one_line_with_no_secret(environment, name, value, words):
    environment.setenv(f"FAILCAST_GRAFANA_{name}", value)
    [line] = failcast("grafana", "push", status=2).err.splitlines()
    assert words in line
    assert "hunter2" not in line


def test_export_and_push_give_the_same_content_and_the_files_hold_no_secret(environment, grafana):
    environment.setenv("FAILCAST_GRAFANA_DATABASE_PASSWORD", PASSWORD)
    environment.setenv("FAILCAST_GRAFANA_CONTACT_POINT", "on-call")
    failcast("grafana", "push")
    failcast("grafana", "export", "out", "--installed-at", Path("out").resolve())

    [provider] = exported("dashboards")["providers"]
    boards = [json.loads(path.read_text()) for path in Path(provider["options"]["path"]).iterdir()]
    assert {board["uid"]: board for board in boards} == grafana.dashboards

    [group], pushed = exported("alerting")["groups"], grafana.groups["failcast"]
    placing = {"orgID": group["orgId"], "folderUID": group["folder"], "ruleGroup": group["name"]}
    assert [rule | placing for rule in group["rules"]] == pushed["rules"]
    assert group["interval"] == f"{pushed['interval']}s"

    reference = {"secureJsonData": {"password": "$FAILCAST_GRAFANA_DATABASE_PASSWORD"}}
    assert exported("datasources")["datasources"] == [grafana.sources["failcast"] | reference]
    text = "".join(path.read_text() for path in Path("out").rglob("*.*"))
    assert "wörd" not in text
    assert TOKEN not in text


def test_export_sets_up_the_role_once_it_has_a_password(environment, grafana):
    environment.setenv("FAILCAST_GRAFANA_DATABASE_USER", 'for $files "only"')
    assert "role was not set up" in failcast("grafana", "export", "out").err
    environment.setenv("FAILCAST_GRAFANA_DATABASE_PASSWORD", PASSWORD)
    assert "warning" not in failcast("grafana", "export", "out").err

    [source] = exported("datasources")["datasources"]
    assert source["user"] == 'for $$files "only"'
    assert grafana.requests == []
    grafana.sources["failcast"] = source | {"user": 'for $files "only"', "secureJsonData": {"password": PASSWORD}}
    grafana.connect().close()


def test_the_exported_dashboards_and_rules_find_one_folder_by_its_name(environment):
    failcast("grafana", "export", "out")
    [provider], [group] = exported("dashboards")["providers"], exported("alerting")["groups"]
    assert provider["folder"] == group["folder"]
    assert "folderUid" not in provider


def test_a_private_authority_for_the_database_reaches_the_data_source(environment):
    environment.setenv("FAILCAST_GRAFANA_DATABASE_SSLMODE", "verify-full")
    failcast("grafana", "export", "out")
    assert "sslRootCertFile" not in exported("datasources")["datasources"][0]["jsonData"]
    environment.setenv("FAILCAST_GRAFANA_DATABASE_SSLROOTCERT", "/etc/grafana/ca.pem")
    failcast("grafana", "export", "out")
    wanted = {"sslmode": "verify-full", "tlsConfigurationMethod": "file-path", "sslRootCertFile": "/etc/grafana/ca.pem"}
    assert wanted.items() <= exported("datasources")["datasources"][0]["jsonData"].items()


class SocketPostgreSQL(PostgreSQL):
    def command(self):
        (self.data / "pg_hba.conf").write_text("local all postgres trust\nhost all postgres 127.0.0.1/32 trust\n")
        return [*super().command(), "-k", self.folder]


def test_a_socket_on_another_port_asks_for_an_address(monkeypatch):
    with SocketPostgreSQL() as server:
        monkeypatch.setenv("FAILCAST_DB", f"postgresql://postgres@/postgres?host={server.folder}&port={server.port}")
        assert "set `database_address`" in failcast("grafana", "export", "out", status=2).err
        assert not Path("out").exists()
        monkeypatch.setenv("FAILCAST_GRAFANA_DATABASE_ADDRESS", f"127.0.0.1:{server.port}")
        failcast("grafana", "export", "out")
    assert exported("datasources")["datasources"][0]["url"] == f"127.0.0.1:{server.port}"


def test_export_names_the_file_that_it_cannot_write(environment):
    Path("out").mkdir()
    Path("out/alerting").touch()
    assert "cannot write out/alerting/failcast.yaml" in failcast("grafana", "export", "out", status=2).err


def test_without_forwarding_only_the_rule_for_a_stopped_estimator_runs(db, settings, grafana):
    push(db, replace(settings, forward_alerts=False))
    assert [rule["uid"] for rule in grafana.groups["failcast"]["rules"] if not rule["isPaused"]] == [
        "failcast-estimator"
    ]


def test_a_grafana_that_is_down_costs_no_refit_and_is_set_up_once_it_is_back(postgresql, settings, grafana, caplog):
    with Database(postgresql.new_database(migrated=True)) as db:
        monitor = Monitor(db, Settings(grafana=settings), now)
        grafana.answer = (503, {"message": "starting"}, {})
        monitor.run_once()
        assert "answered 503: starting; Grafana will be tried again" in caplog.text
        grafana.answer = None
        monitor.run_once()
        requests = len(grafana.requests)
        monitor.run_once()
    assert len(grafana.requests) == requests
    with grafana.connect() as connection:
        assert connection.execute("SELECT count(finished) FROM estimator_runs").fetchone() == {"count": 3}


@pytest.mark.parametrize(("status", "tries"), [(401, 1), (503, 3)])
def test_a_refused_login_is_not_repeated_and_other_tries_back_off(db, settings, grafana, caplog, status, tries):
    monitor, grafana.answer = Monitor(db, Settings(grafana=settings), now), (status, {}, {})
    for _ in range(7):
        monitor.run_once()
    assert caplog.text.count("Grafana at") == tries


@pytest.mark.parametrize("act", [push, check])
def test_a_grafana_that_is_too_old_is_told_the_oldest_version(db, settings, grafana, act):
    grafana.version = "10.4.19+security-01"
    with pytest.raises(DeliveryError, match=r"Grafana 10\.4\.19 .* the oldest that works is 11\.5\.2"):
        act(db, settings)
    for grafana.version in ("11.5.2", "11.10.0-pre", ""):
        assert act(db, settings)
