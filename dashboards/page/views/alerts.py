"""The latest alerts, and the mutes in force."""

from dashboards.page.paging import Pager
from dashboards.page.site import Site
from storage.results.alerts import latest_alerts
from storage.results.mutes import list_mutes
from storage.results.runs import last_run


def alerts(site: Site) -> str:
    with site.db.read() as connection:
        latest, mutes, run = latest_alerts(connection), list_mutes(connection, site.now()), last_run(connection)
    latest.sort(key=lambda alert: (not alert.resolved, alert.resolved or alert.since), reverse=True)
    pager = Pager.of(len(latest))
    return site.render("alerts.html", pager=pager, alerts=pager.cut(latest), mutes=mutes, run=run)
