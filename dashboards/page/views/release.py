"""One release, a product's total, or a segment of either."""

from werkzeug.exceptions import NotFound

from dashboards.page.arguments import asked
from dashboards.page.site import Site
from dashboards.page.views.devices import release_twins
from dashboards.summaries.fleet import read_fleet
from storage.domain.keys import series_name
from storage.read.activity import count_kinds
from storage.results.alerts import alert_history
from storage.results.series import find_series, read_track_record


def release(site: Site) -> str:
    product, version, segment = asked("product") or "", asked("version"), asked("segment") or ""
    with site.db.read() as connection:
        state = find_series(connection, product, version, segment)
        if state is None:
            name = series_name(product, version, segment)
            raise NotFound(f"There is no forecast for “{name}”. A new release appears at the next refit.")
        fleet = read_fleet(connection, site.now(), [state])
        return site.render(
            "release.html",
            fleet=fleet,
            summary=fleet.summaries[0],
            result=fleet.result(connection, fleet.summaries[0]),
            record=read_track_record(connection, state.id),
            history=[
                one
                for one in alert_history(connection, product, version)[::-1]
                if one.resolved and one.segment == segment
            ],
            kinds=[] if segment else count_kinds(connection, product, version),
            releases=[] if segment else release_twins(connection, product, version),
        )
