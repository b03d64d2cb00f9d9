"""The public surface as a user's program meets it, in lines of the form `subject: fact`."""

import importlib
import inspect
import json
import os
import re
import shlex
import warnings
from datetime import date, timedelta
from enum import EnumType
from pathlib import Path
from typing import get_args
from unittest import mock

import numpy as np
import requests
import typer.main
from prometheus_client.parser import text_string_to_metric_families

import failcast as package
from failcast.cli import app
from tests.released import LATEST, stored
from tests.support.commands import failcast
from tests.support.subscriber import Subscriber

HISTORY = (
    "month,product,version,failures,exposure\n"
    + "".join(f"2024-{month:02},radio,1.0,{count},900\n" for month, count in enumerate([19, 14, 13, 9, 8, 5, 3, 2], 1))
    + "".join(f"2024-{month:02},radio,2.0,{count},600\n" for month, count in enumerate([4, 3, 2], 6))
)
FILE_COMMANDS = [
    "forecast history.csv --only 'radio 1.0' --exceed 5 --models goel-okumoto --goal-faults 1",
    "forecast history.csv",
    "backtest history.csv",
    "models",
    """dry-run failcast/radio/d1/failure '[{"id": 1, "time": 1741000000, "restored": 1741000060}, {"time": "x"}]'""",
    """dry-run failcast/radio/d1/counts '{"month": "2025-03", "failures": 4, "version": "1.0", "time": 1741000000}'""",
    """dry-run failcast/radio/d1/heartbeat '{"version": "1.0"}'""",
    "simulate wsn quiet --days 3 --nodes 12 --no-publish",
    "predict firmware.py --run-time 3.4",
    "predict --metrics 6.25,2,0,5,26,10,53,9,75 --run-time 3.41",
    "assess mills --seeded 6 --seeded-found 5 --found 2",
    "assess lipow --seeded 10 --seeded-found 4 --found 7",
    "assess two-teams --first 15 --second 25 --both 5",
    "assess corcoran --runs 100 --passed 20 --probabilities 0.6,0.4 --faults 11,6",
    "assess nelson --runs 100,50 --failures 2,5 --probabilities 0.7,0.3",
    "assess la-padula --runs 100,100,100 --passed 60,75,80",
    "assess shooman --faults 5,4,3,2,2,1,1,1 --times 10,10,10,10,20,20,20,20 -a 3 -b 7 --time 10",
]
PRESETS = ["chirpstack", "esphome", "homie", "meshtastic", "opendtu", "shelly", "sparkplug", "tasmota"]
PRESETS += ["things-stack", "zigbee2mqtt"]
ROUTES = ["/", "/?q=radio&page=1", "/release?product=radio", "/release?product=radio&version=1.0", "/alerts"]
ROUTES += ["/devices?product=radio&version=1.0&q=d&state=silent", "/report", "/report?product=radio&version=1.0"]
ROUTES += ["/api/status", "/api/absent", "/metrics", "/healthz"]
ROUTES += ["/rollouts", "/device?product=valve&device=v1", "/failures?product=valve&attribute=site%3Dnorth"]
ROUTES += ["/failures.csv?product=valve", "/api/status?product=valve&version=2&offset=0&limit=1"]
ROUTES += ["/api/gate?product=valve&version=2", "/api/gate?product=valve&version=absent", "/api/gate"]
# Each with its exit status. They run in this order, on the recorded database.
DATABASE_COMMANDS = {
    "devices": 0,
    "rejections": 0,
    "status": 0,
    "attributes": 0,
    f"gate --product valve --version 2 --as-of {stored.LAST_DAY}": 3,
    f"explain --product valve --as-of {stored.LAST_DAY}": 0,
    "failures --product valve": 0,
    "mute --product pump --for 2d --reason testing": 0,
    "mute --list": 0,
    "exclude --product pump --device p2 --reason testing": 0,
    "exclude --list": 0,
    "forget --product pump --device p2 --yes": 0,
}
JSON_TYPES = {bool: "boolean", int: "number", float: "number", str: "text", list: "list", dict: "object"}


def python():
    for module in (package, importlib.import_module("failcast.api")):
        yield from (f"{module.__name__}: gives {name}" for name in module.__all__ if hasattr(module, name))
    yield f"failcast.__version__: is a {type(package.__version__).__name__}"
    yield f"failcast.cli.app: is a {type(app).__name__}"
    yield from _arguments("failcast.cli.main", importlib.import_module("failcast.cli").main)
    for name in package.__all__:
        member = getattr(package, name)
        if isinstance(member, type) and issubclass(member, Exception):
            yield from (f"{name}: is a {base.__name__}" for base in member.__mro__ if base.__module__ == "builtins")
        else:
            yield from _arguments(name, member)
    Path("history.csv").write_text(HISTORY)
    series, growth = package.read("history.csv"), package.GrowthOptions(goal_faults=1)
    forecasts = package.forecast_all(series, models="goel-okumoto", growth=growth)
    for result in (*series, growth, *forecasts, package.fit("goel-okumoto", series[0]), package.backtest(series[0])):
        yield from _attributes(type(result).__name__, result)
    yield from _fields("Forecast.to_dict()", forecasts[0].to_dict())
    yield from _attributes("Gate", package.gate(_bad_rollout(), version="2"))
    days = "".join(f"{date(2024, 1, 1) + timedelta(n)},{3 + n % 4}\n" for n in range(200))
    Path("days.csv").write_text(f"day,failures\n{days}")
    with warnings.catch_warnings(action="ignore"):  # that the last month is not complete
        yield from _attributes("Forecast.nowcast", package.forecast(*package.read("days.csv")).nowcast)
    for parameter in typer.main.get_command(app).commands["import"].params:
        keyword = parameter.opts[0].lstrip("-").replace("-", "_")
        try:
            package.read("absent.csv", **{keyword: None})
        except package.FileError:
            yield f"read: takes the option {keyword}"
        except TypeError:
            continue


def _bad_rollout():
    """Return 60 days of 40 devices. Half of them get version 2 on day 40, and fail ten times as often on it."""
    day, device = np.divmod(np.arange(60 * 40), 40)
    upgraded = (day >= 40) & (device < 20)
    failures = ((day + device) % np.where(upgraded, 2, 20) == 0).astype(int)
    versions = np.where(upgraded, "2", "1")
    return {"day": np.datetime64("2025-01-01") + day, "device": device, "version": versions, "failures": failures}


def _arguments(name, function):
    yield f"{name}: can be called"
    for place, argument in enumerate(inspect.signature(function).parameters.values(), 1):
        if argument.kind is argument.VAR_KEYWORD:
            yield f"{name}: takes further keywords"
            continue
        if argument.kind in (argument.POSITIONAL_ONLY, argument.POSITIONAL_OR_KEYWORD):
            yield f"{name}: takes {argument.name} in place {place}"
        if argument.kind is not argument.POSITIONAL_ONLY:
            yield f"{name}: takes {argument.name} by keyword"
        if argument.default is argument.empty:
            yield f"{name}: requires {argument.name}"
        else:
            yield f"{name}: takes {argument.name} as {argument.default!r} by default"


def _attributes(path, value):
    if isinstance(value, dict | list | tuple):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _attributes(f"{path}[]", item)
    elif type(value).__module__.partition(".")[0] not in ("builtins", "datetime", "numpy"):
        for name in dir(value):
            if not name.startswith("_") or name == "_repr_html_":
                member = getattr(value, name)
                yield f"{path}: has {name}"
                yield from (_arguments if callable(member) else _attributes)(f"{path}.{name}", member)


def commands(name="failcast", command=None):
    command = command or typer.main.get_command(app)
    yield f"{name}: is a command"
    arguments = [parameter for parameter in command.params if parameter.param_type_name == "argument"]
    for parameter in command.params:
        if parameter in arguments:
            labels, form = [f"argument {arguments.index(parameter) + 1}"], " (many)" * (parameter.nargs == -1)
        else:
            labels = [*parameter.opts, *parameter.secondary_opts]
            form = "" if parameter.is_flag else " VALUE" + " (many)" * parameter.multiple
        yield from (f"{name}: takes {label}{form}" for label in labels)
        yield from (f"{name}: takes {labels[0]} {choice}" for choice in _choices(parameter.type_descriptor.annotation))
        if parameter.required:
            yield f"{name}: requires {labels[0]}"
        elif parameter.default is not False and parameter.default not in (None, "", (), []):
            yield f"{name}: takes {labels[0]} as {parameter.default} by default"
    for word, subcommand in getattr(command, "commands", {}).items():
        yield from commands(f"{name} {word}", subcommand)


def _choices(kind):
    if isinstance(kind, EnumType):
        return [member.value for member in kind]
    return [kind] if isinstance(kind, str) else [choice for inner in get_args(kind) for choice in _choices(inner)]


def settings():
    """The keys that `init` writes. A variable is known if failcast tries to read the file that its _FILE names."""
    failcast("init", "template.toml")
    table, comment, variables = "", "", ["FAILCAST_CONFIG"]
    for line in Path("template.toml").read_text("utf-8").splitlines():
        if re.fullmatch(r"#\[.*\]", line):
            table = line[1:]
        elif setting := re.fullmatch(r"#(\w+) = (.*)", line):
            key, value = setting.groups()
            yield f"{table or 'top level'}: has {key}"
            if not comment.endswith("example:"):
                yield f"{table or 'top level'}: has {key} = {value} by default"
            if not table.startswith("[["):
                variables.append("_".join(filter(None, ["failcast", table.strip("[]"), key, "file"])).upper())
        comment = line
    for variable in [*variables, "FAILCAST_TARGETS_FILE", "FAILCAST_MAPPINGS_FILE"]:
        # That one names a setting of its own, and FAILCAST_MQTT_PASSWORD is tried below.
        if variable != "FAILCAST_MQTT_PASSWORD_FILE" and "absent.txt" in _refusal({variable: "absent.txt"}):
            yield f"environment: has {variable.removesuffix('_FILE')}"
    if "not both" in _refusal({"FAILCAST_MQTT_PASSWORD": "secret", "FAILCAST_MQTT_PASSWORD_FILE": "absent.txt"}):
        yield "environment: has FAILCAST_MQTT_PASSWORD"


def _refusal(environment):
    with mock.patch.dict(os.environ, environment):
        return failcast("export", "--db", "no URL", status=2).err


def file_json():
    Path("history.csv").write_text(HISTORY)
    Path("firmware.py").write_text("def scale(x):\n    if x > 1:\n        x = x * 2\n    return x\n")
    for line in FILE_COMMANDS:
        name = " ".join(re.match(r"(assess|simulate)? ?([\w-]+)", line).groups("")).strip()
        document = failcast(*shlex.split(line), "--json").json()
        yield from _fields(f"{name} --json ", document)
        if name == "models":
            yield from (f"models: lists {model['name']}" for model in document["models"])
    yield from (f"presets: prints {name}" for name in PRESETS if "[[mappings]]" in failcast("presets", name).out)


def monitor(broker, start):
    """Yield what the code prints, serves and publishes for the latest recording, which holds the earlier fleets too."""
    url = stored.load(LATEST, "sqlite:///monitor.db")
    page = start("serve", "--port", 0, "--db", url)
    copy = stored.load(LATEST, "sqlite:///commands.db")  # some of the commands change it
    for line, status in DATABASE_COMMANDS.items():
        name = line.partition(" --product")[0]
        printed = failcast(*line.split(), "--json", "--db", copy, status=status).out
        yield from _fields(f"{name} --json ", json.loads(printed))
    yield from _fields(
        "discover --json ", failcast("discover", "--seconds", 0.1, "--json", "--broker", broker.url).json()
    )
    address = re.search(r"http://127\.0\.0\.1:\d+", page.wait_for_log("http://127.0.0.1:").log)[0]
    for route in ROUTES:
        yield from _response(f"GET {route}", requests.get(address + route, timeout=60))
    refit = ("--once", "--as-of", stored.LAST_DAY, "--config", stored.SETTINGS, "--db", url, "--broker", broker.url)
    estimator = start("estimate", *refit)
    assert estimator.process.wait(120) == 0, estimator.log
    with Subscriber(broker.port, "failcast-forecast/radio/1.0") as twin:  # it comes late, so only if retained
        [(topic, document)] = twin.wait_for(1)
    yield from _fields(f"retained on {topic} ", document)


def _response(request, response):
    media_type = response.headers["Content-Type"].partition(";")[0]
    yield f"{request}: answers {response.status_code} with {media_type}"
    if media_type == "application/json":
        yield from _fields(f"{request} ", json.loads(response.text))
    elif media_type == "text/csv":
        columns = response.content.decode("utf-8-sig").splitlines()[0].split(",")
        yield from (f"{request}: has {name} in place {place}" for place, name in enumerate(columns, 1))
    elif media_type == "text/plain":
        for family in text_string_to_metric_families(response.text):
            yield from (f"metric {family.name}: is a {family.type} {sample.labels}" for sample in family.samples)


def _fields(path, value):
    """The field names and their types. A null has none, so a field that was always null may gain any."""
    if isinstance(value, list):
        for item in value:
            yield from _fields(f"{path}[]", item)
    elif isinstance(value, dict):
        for key, item in value.items():
            yield f"{path.strip()}: has {key}"
            if item is not None:
                yield f"{path.strip()}: has {key} ({JSON_TYPES[type(item)]})"
            yield from _fields(f"{path}.{key}", item)


def views(url):
    failcast("export", "--db", url)
    for view, names in stored.columns(url, "view").items():
        yield from (f"{view}: has {name}" for name in names)
