"""The dashboards that `push` and `export` both deliver."""

from dashboards.grafana.datasource import Json
from dashboards.grafana.devices import devices
from dashboards.grafana.fleet import fleet
from dashboards.grafana.health import health
from dashboards.grafana.release import release

FOLDER = "failcast"  # its title and its uid


def dashboards() -> list[Json]:
    return [fleet(), release(), devices(), health()]
