"""The dashboards that `push` and `export` both deliver."""

from dashboards.grafana.datasource import Json
from dashboards.grafana.devices import devices
from dashboards.grafana.fleet import fleet
from dashboards.grafana.health import health
from dashboards.grafana.history import history
from dashboards.grafana.release import release
from storage.domain.periods import Period

FOLDER = "failcast"  # its title and its uid


def dashboards(period: Period = Period.MONTH) -> list[Json]:
    return [fleet(period), release(period), history(period), devices(), health()]
