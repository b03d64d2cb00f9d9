"""Roll-outs: each one's verdict, and what it rests on."""

from dashboards.page.arguments import asked
from dashboards.page.paging import Pager
from dashboards.page.site import Site
from dashboards.summaries.fleet import read_fleet
from dashboards.summaries.rollouts import read_progress, read_rollouts
from storage.results.series import list_series

MOST_IN_FULL = 4


def rollouts(site: Site) -> str:
    now, product, version = site.now(), asked("product"), asked("version")
    with site.db.read() as connection:
        states = [
            one for one in list_series(connection) if product in (None, one.product) and version in (None, one.version)
        ]
        fleet = read_fleet(connection, now, states)
        found = read_rollouts(connection, fleet)
        in_full = [rollout for rollout in found if rollout.verdict.is_under_way][:MOST_IN_FULL] or found[:1]
        for rollout in in_full:
            fleet.add_evidence(connection, rollout.summary)
        others = found[len(in_full) :]
        pager = Pager.of(len(others))
        return site.render(
            "rollouts.html",
            fleet=fleet,
            in_full=[(one, read_progress(connection, one, now.date())) for one in in_full if pager.number == 1],
            others=pager.cut(others),
            pager=pager,
        )
