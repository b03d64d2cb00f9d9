"""Setting Grafana up through provisioning files, which hold no secret."""

import json
from pathlib import Path, PurePosixPath

import yaml

from dashboards.errors import DashboardSettingError
from dashboards.grafana import datasource
from dashboards.grafana.content import FOLDER, dashboards
from dashboards.grafana.datasource import Json
from dashboards.grafana.rules import GROUP, INTERVAL_SECONDS, rules
from dashboards.grafana.settings import GrafanaSettings
from storage.db.database import Database
from storage.domain.periods import Period

PASSWORD_VARIABLE = "FAILCAST_GRAFANA_DATABASE_PASSWORD"
DASHBOARDS = "dashboards/failcast"


def export(db: Database, settings: GrafanaSettings, folder: Path, installed_at: str, period: Period) -> list[Path]:
    """Write the files, which Grafana will find under `installed_at`, and set up the role if it has a password."""
    source = datasource.describe(db, settings)
    # With a folderUid Grafana would make a second folder for the rules, which find theirs by name.
    provider = {"name": FOLDER, "type": "file", "folder": FOLDER}
    provider_options = {"path": str(PurePosixPath(installed_at, DASHBOARDS))}
    routed = [_escape_routing(rule) for rule in rules(settings)]
    group = {"orgId": 1, "name": GROUP, "folder": FOLDER, "interval": f"{INTERVAL_SECONDS}s", "rules": routed}
    password = {"secureJsonData": {"password": f"${PASSWORD_VARIABLE}"}}
    files = {
        "datasources/failcast.yaml": _yaml(datasources=[_escape(source) | password]),
        "dashboards/failcast.yaml": _yaml(providers=[provider | {"options": _escape(provider_options)}]),
        "alerting/failcast.yaml": _yaml(groups=[group]),
    } | {f"{DASHBOARDS}/{board['uid']}.json": json.dumps(board, indent=2) + "\n" for board in dashboards(period)}
    written = [_write(folder / name, text) for name, text in files.items()]
    if settings.database_password:
        datasource.set_up_role(db, source["user"], settings.database_password)
    return written


def _escape(values: Json) -> Json:
    """Return the values with each `$` doubled, since Grafana would read $NAME as an environment variable."""
    return {
        key: _escape(value)
        if isinstance(value, dict)
        else value.replace("$", "$$")
        if isinstance(value, str)
        else value
        for key, value in values.items()
    }


def _escape_routing(rule: Json) -> Json:
    """Return a rule with its labels and routing escaped. Grafana expands nothing in its queries or annotations."""
    return rule | _escape({key: rule[key] for key in ("labels", "notification_settings") if key in rule})


def _yaml(**sections: list[Json]) -> str:
    document = json.loads(json.dumps({"apiVersion": 1} | sections))  # a copy with no shared parts, so no YAML anchors
    return "# Written by `failcast grafana export`.\n" + yaml.safe_dump(document, sort_keys=False, allow_unicode=True)


def _write(path: Path, text: str) -> Path:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
    except OSError as error:
        raise DashboardSettingError(f"cannot write {path}: {error.strerror}") from None
    return path
