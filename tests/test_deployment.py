"""docker-compose.yml without Docker: its commands, settings and health checks, as plain processes on loopback."""

import json
import os
import re
import shutil
import stat
import subprocess
import sys
import tomllib
from pathlib import Path

import psycopg
import pytest
import requests
import yaml

from tests.conftest import ROOT
from tests.support.commands import FAILCAST, failcast
from tests.support.grafana import Grafana, Viewer
from tests.support.servers import find_program, free_port, wait_for

COMPOSE = ROOT / "docker-compose.yml"
VARIABLE = re.compile(r"\$\{(\w+):([-?])([^${}]*)\}")  # the innermost, where they are nested


def make_env(*arguments):
    subprocess.run(["sh", ROOT / "deploy/make-env.sh", *arguments], check=True, capture_output=True)
    return dict(line.split("=", 1) for line in Path(".env").read_text().splitlines())


def services(env):
    """With variables filled in as Compose does it."""

    def fill(match):
        name, operator, fallback = match.groups()
        return json.dumps(env[name] if operator == "?" else env.get(name) or fallback)[1:-1]

    text = json.dumps(yaml.safe_load(COMPOSE.read_text())["services"])
    while VARIABLE.search(text):
        text = VARIABLE.sub(fill, text)
    assert "${" not in text
    return json.loads(text)


def test_the_file_follows_the_compose_specification():
    check = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "vendor.compose-spec", COMPOSE]
    outcome = subprocess.run(check, capture_output=True, text=True)
    assert outcome.returncode == 0, outcome.stdout


def test_images_are_pinned_servers_are_checked_and_ports_stay_on_loopback():
    found = services(make_env())
    images = [service["image"] for service in found.values() if "image" in service]
    base = re.match(r"FROM (\S+)", (ROOT / "Dockerfile").read_text())[1]
    assert [image for image in [*images, base] if not re.search(r":\d+\.\d+", image)] == []
    assert [name for name, service in found.items() if "healthcheck" not in service] == ["simulator"]
    assert found["simulator"]["profiles"] == ["demo"]
    assert {port.split(":")[0] for service in found.values() for port in service.get("ports", [])} == {"127.0.0.1"}
    mounted = {volume.split(":")[0] for service in found.values() for volume in service["volumes"]}
    assert {source for source in mounted if not (ROOT / source).exists()} == {"grafana", "mosquitto", "postgres"}


def test_no_password_has_a_default():
    with pytest.raises(KeyError):
        services({})
    env = make_env()
    for service in services(env).values():
        assert {value for name, value in service["environment"].items() if "PASSWORD" in name} <= {"", *env.values()}


def test_passwords_are_random_private_and_never_replaced():
    first = make_env()
    assert stat.S_IMODE(Path(".env").stat().st_mode) == 0o600
    assert {len(password) for password in first.values()} == {32}
    assert len(set(first.values())) == len(first)
    Path(".env").write_text(Path(".env").read_text().rstrip())
    second = make_env("demo")
    assert second.pop("MQTT_SIMULATOR_PASSWORD")
    assert second == first


def test_the_image_is_built_from_every_package_and_nothing_else():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())
    packages = project["tool"]["hatch"]["build"]["targets"]["wheel"]["packages"]
    admitted = re.findall(r"^!(.*)", (ROOT / ".dockerignore").read_text(), re.MULTILINE)
    assert sorted(admitted) == sorted([*packages, "pyproject.toml", project["project"]["readme"]])


def test_the_scripts_run_from_a_clone_that_converts_line_ends():
    def git(*arguments):
        subprocess.run([find_program("git"), *arguments], check=True, capture_output=True)

    shutil.copytree(ROOT / "deploy", "origin/deploy")
    shutil.copy(ROOT / ".gitattributes", "origin")
    git("init", "origin")
    git("-C", "origin", "add", ".")
    git("-C", "origin", "-c", "core.autocrlf=true", "checkout-index", "--all", f"--prefix={Path.cwd()}/clone/")
    converted = [path.name for path in Path("clone/deploy").rglob("*") if path.is_file() and b"\r" in path.read_bytes()]
    assert converted == ["failcast.toml"]
    subprocess.run(["sh", "clone/deploy/make-env.sh"], check=True, capture_output=True)


def test_the_broker_gets_its_files_with_its_own_group(tmp_path):
    """Mosquitto 2.0.22 warns of any other. Stand-ins play root, so that any user can run this."""
    programs = {
        "id": 'if [ "$1" = -u ]; then echo 0; else echo "group-of-$2"; fi',
        "chown": 'echo "$@"',
        "mosquitto": "",
        "mosquitto_passwd": "cat",
    }
    for name, script in programs.items():
        Path(name).write_text(f"#!/bin/sh\n{script}\n")
        Path(name).chmod(0o700)
    environment = {
        "PATH": f"{Path.cwd()}:{os.environ['PATH']}",
        "MOSQUITTO_DATA": str(tmp_path / "data"),
        "MQTT_FAILCAST_PASSWORD": "secret",
    }
    printed = subprocess.check_output(["sh", ROOT / "deploy/mosquitto/start.sh"], env=environment, text=True)
    assert printed == "-R mosquitto:group-of-mosquitto .\n"


class Stack:
    """Runs services. Only addresses and paths differ from the file."""

    def __init__(self, env, folder, postgres_port, grafana_url):
        self.folder, self.processes = folder, []
        self.broker_port, self.device_port, self.page_port = free_port(), free_port(), free_port()
        local = {
            "http://grafana:3000": grafana_url,
            **{f"{host}:5432": f"127.0.0.1:{postgres_port}" for host in ("postgres", "127.0.0.1")},
            **{f"{host}:1883": f"127.0.0.1:{self.broker_port}" for host in ("mosquitto", "127.0.0.1")},
            "127.0.0.1:8080": f"127.0.0.1:{self.page_port}",
            '"8080"': f'"{self.page_port}"',
            "0.0.0.0": "127.0.0.1",
            "/tmp/": f"{folder}/",
        }
        found = services(env)
        for volume in found["ingest"]["volumes"] + found["mosquitto"]["volumes"]:
            source, target, *_ = volume.split(":")
            local[target] = str(ROOT / source if source.startswith("./") else folder / source)
        pattern = "|".join(map(re.escape, local))
        self.services = json.loads(re.sub(pattern, lambda match: local[match[0]], json.dumps(found)))
        self.services["mosquitto"]["environment"] |= {
            "MOSQUITTO_DATA": local["/mosquitto/data"],
            "MOSQUITTO_LISTENER": f"{self.broker_port} 127.0.0.1",
            "MOSQUITTO_DEVICE_LISTENER": f"{self.device_port} 127.0.0.1",
            "MOSQUITTO_USER": "root",
        }

    def environment(self, name):
        programs = [
            Path(program).parent for program in (sys.executable, *map(find_program, ("pg_isready", "mosquitto")))
        ]
        return {"PATH": os.pathsep.join([*map(str, programs), os.environ["PATH"]])} | self.services[name]["environment"]

    def is_healthy(self, name):
        kind, *command = self.services[name]["healthcheck"]["test"]
        checked = subprocess.run(command, shell=kind == "CMD-SHELL", env=self.environment(name), capture_output=True)
        return checked.returncode == 0

    def wait_until_healthy(self, name):
        wait_for(lambda: self.is_healthy(name), f"{name} to be healthy; see {self.folder}")

    def start(self, name):
        service = self.services[name]
        for needed in service.get("depends_on", []):
            if needed != "grafana":  # a stand-in, so its check would prove nothing
                self.wait_until_healthy(needed)
        command = service.get("entrypoint", FAILCAST) + service.get("command", [])
        with (self.folder / f"{name}.log").open("a") as log:
            self.processes.append(subprocess.Popen(command, env=self.environment(name), stdout=log, stderr=log))
        return self.processes[-1]

    def stop(self):
        """Return the exit statuses."""
        for process in reversed(self.processes):
            process.terminate()
            process.wait(60)
        return [process.returncode for process in self.processes]


@pytest.fixture
def deployed(postgresql, tmp_path):
    env = make_env("demo") | {"POSTGRES_PASSWORD": "p@ss/w%rd: 'x'"}
    wanted = services(env)
    user, database, password = (
        wanted["postgres"]["environment"][f"POSTGRES_{key}"] for key in ("USER", "DB", "PASSWORD")
    )
    with psycopg.connect(postgresql.url(), autocommit=True) as connection:  # what the image does at its first start
        connection.execute(f"CREATE ROLE {user} LOGIN SUPERUSER PASSWORD $${password}$$")
        connection.execute(f"CREATE DATABASE {database} OWNER {user}")
    with Grafana() as grafana:
        grafana.add_user("admin", wanted["grafana"]["environment"]["GF_SECURITY_ADMIN_PASSWORD"])
        stack = Stack(env, tmp_path, postgresql.port, grafana.url)
        yield stack, grafana, env
        stack.stop()


def test_the_demo_profile_goes_from_the_simulator_to_grafana_and_the_page(deployed):
    stack, grafana, env = deployed
    assert [name for name in ("mosquitto", "ingest", "estimator", "page") if stack.is_healthy(name)] == []
    for name in ("mosquitto", "ingest", "page"):
        stack.start(name)
    assert stack.start("simulator").wait() == 0, (stack.folder / "simulator.log").read_text()
    # Last, and once the reports are in, which saves waiting for its second refit.
    sent = int(re.search(r"([\d,]+) reports", (stack.folder / "simulator.log").read_text())[1].replace(",", ""))
    settings = stack.services["ingest"]["environment"]
    with psycopg.connect(settings["FAILCAST_DB"], password=settings["PGPASSWORD"], autocommit=True) as connection:
        wait_for(lambda: connection.execute("SELECT sum(reports) FROM ingest_hours").fetchone() == (sent,), "ingest")
    stack.start("estimator")
    wait_for(lambda: grafana.groups, "the estimator to set Grafana up")
    stack.wait_until_healthy("estimator")
    stack.wait_until_healthy("page")

    with grafana.connect() as reader:
        fleet = Viewer(reader, grafana.dashboards["failcast-fleet"])
        assert fleet.stat("Health").startswith("meter 3.1")
    address = f"http://127.0.0.1:{stack.page_port}/api/status"
    assert requests.get(address).status_code == 401
    status = requests.get(address, auth=("", env["PAGE_PASSWORD"])).json()
    assert {alert["version"] for alert in status["alerts"] if alert["rule"] == "target"} == {"2.2", "3.0", "3.1"}

    twin = ["-h", "127.0.0.1", "-p", str(stack.device_port), "-u", "twin", "-P", env["MQTT_TWIN_PASSWORD"]]
    subscribe = [find_program("mosquitto_sub"), *twin, "-t", "failcast-forecast/radio/2.2", "-C", "1", "-W", "30"]
    assert json.loads(subprocess.check_output(subscribe))["name"] == "radio 2.2"

    assert stack.stop() == [0] * 5
    logs = "".join(path.read_text() for path in stack.folder.glob("*.log"))
    assert [secret for secret in env.values() if secret in logs] == []
    assert not re.search("WARNING|ERROR|Traceback", logs), logs


def test_the_broker_may_open_a_file_for_each_device():
    assert services(make_env())["mosquitto"]["ulimits"]["nofile"]["soft"] > 100_000


def test_the_manuals_backup_writes_only_to_the_folder_that_it_mounts(db, db_url, tmp_path):
    manual = (ROOT / "docs/operate/backups.md").read_text().replace("\\\n", " ")
    target, service, command = re.search(
        r'docker compose run .*--volume "[^:]+:(\S+)"\s+(\w+) (db backup .*)', manual
    ).groups()
    assert services(make_env())[service]["environment"]["FAILCAST_DB"]
    (mounted := tmp_path / "mounted").mkdir()
    failcast(*command.replace(f" {target}/", f" {mounted}/").split(), "--db", db_url)
    assert [path.suffix for path in mounted.iterdir()] == [".db"]
