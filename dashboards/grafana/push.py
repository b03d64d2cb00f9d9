"""Setting Grafana up through its API. Every step can be repeated."""

import hmac
import logging
import re
from collections.abc import Callable

from grafana_client.api import GrafanaApi
from grafana_client.client import GrafanaException

from dashboards.errors import DashboardSettingError, DeliveryError, RefusedError
from dashboards.grafana import datasource
from dashboards.grafana.api import reason, require_login, session
from dashboards.grafana.content import FOLDER, dashboards
from dashboards.grafana.datasource import Json
from dashboards.grafana.rules import GROUP, INTERVAL_SECONDS, rules
from dashboards.grafana.settings import GrafanaSettings
from storage.db.database import Database
from storage.domain.periods import Period

log = logging.getLogger(__name__)

EXISTS = (409, 412)  # which of the two depends on Grafana's version
MISSING = (404,)
OLDEST = (11, 5, 2)  # before it, the PUT of a group could not create rules with given uids


def push(db: Database, settings: GrafanaSettings, period: Period = Period.MONTH) -> dict[str, str]:
    """Set up the role, data source, folder, dashboards and alert rules. Return each dashboard's address by title."""
    source = datasource.describe(db, settings)
    password = settings.database_password or _derive_password(require_login(settings), source["user"])
    with session(settings) as api:
        # First, so that a wrong token cannot change the password of a role that is in use.
        _create_folder(api)
        if not datasource.set_up_role(db, source["user"], password) and settings.database_password is None:
            raise DashboardSettingError(
                f"failcast did not create the role {source['user']}: set its `database_password` under [grafana]"
            )
        _save_datasource(api, source | {"secureJsonData": {"password": password}})
        boards = dashboards(period)
        for board in boards:
            api.dashboard.update_dashboard(
                {"dashboard": board, "folderUid": FOLDER, "overwrite": True, "message": "failcast grafana push"}
            )
        placed = [rule | {"orgID": 1, "folderUID": FOLDER, "ruleGroup": GROUP} for rule in rules(settings)]
        group = {"title": GROUP, "folderUid": FOLDER, "interval": INTERVAL_SECONDS, "rules": placed}
        try:
            api.alertingprovisioning.update_rule_group(FOLDER, GROUP, group)
        except GrafanaException:
            _refuse_old_version(api)
            raise
        if trouble := _database_trouble(api):
            log.warning("%s", trouble)
    return {board["title"]: f"{(settings.url or '').rstrip('/')}/d/{board['uid']}" for board in boards}


def check(db: Database, settings: GrafanaSettings) -> str:
    """Return a line on Grafana's state, without changing anything."""
    datasource.require_postgresql(db.name)
    with session(settings) as api:
        sources = api.datasource.list_datasources()
        _refuse_old_version(api)
        if not any(source["uid"] == datasource.UID for source in sources):
            return f"{settings.url} accepts us; `failcast grafana push`, or the estimator, will set it up"
        if trouble := _database_trouble(api):
            raise DeliveryError(trouble)
    return f"{settings.url} accepts us, and reaches the database"


def _derive_password(secret: str, role: str) -> str:
    """Return a password for the role that is the same on every push and estimator, so that none is stored."""
    return hmac.new(secret.encode(), f"failcast reader {role}".encode(), "sha256").hexdigest()


def _refuse_old_version(api: GrafanaApi) -> None:
    """Raise RefusedError if Grafana is older than OLDEST. One that hides its version passes."""
    try:
        version = re.match(r"(\d+)\.(\d+)\.(\d+)", str(api.client.GET("/health").get("version")))
    except GrafanaException:
        return
    if version and tuple(map(int, version.groups())) < OLDEST:
        oldest = ".".join(map(str, OLDEST))
        raise RefusedError(f"Grafana {version[0]} cannot take our alert rules: the oldest that works is {oldest}")


def _create_folder(api: GrafanaApi) -> None:
    _unless(EXISTS, lambda: api.folder.create_folder(FOLDER, uid=FOLDER))


def _save_datasource(api: GrafanaApi, source: Json) -> None:
    if not (
        _unless(EXISTS, lambda: api.datasource.create_datasource(source))
        or _unless(MISSING, lambda: api.datasource.update_datasource_by_uid(datasource.UID, source))
    ):
        raise DeliveryError(f"Grafana has another data source named {source['name']}: rename it")


def _unless(statuses: tuple[int, ...], request: Callable[[], object]) -> bool:
    """Make a request, and return False if it is refused with one of these statuses."""
    try:
        request()
    except GrafanaException as error:
        if error.status_code in statuses:
            return False
        raise
    return True


def _database_trouble(api: GrafanaApi) -> str | None:
    """Return why Grafana cannot use the database, or None.

    Grafana often runs on a host where our address for the database does not work.
    """
    try:
        api.datasource.health(datasource.UID)
    except GrafanaException as error:
        return (
            f"Grafana cannot use the database ({reason(error)}): "
            "check `database_address`, `database_sslmode` and `database_sslrootcert` under [grafana], and pg_hba.conf"
        )
    return None
