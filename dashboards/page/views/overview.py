"""What needs attention, and every series by risk."""

from sqlalchemy import Connection

from dashboards.page.arguments import asked
from dashboards.page.first_report import FirstReport
from dashboards.page.paging import Pager
from dashboards.page.site import Site
from dashboards.summaries.fleet import Fleet, read_fleet
from dashboards.summaries.rollouts import Rollout, read_rollouts
from dashboards.summaries.series import SeriesSummary
from storage.read.activity import last_arrivals
from storage.read.attributes import dropped_attributes
from storage.results.series import count_failed_fits, read_track_record
from storage.write.rejections import count_rejected

CHARTED = 2  # series whose charts are shown


def overview(site: Site) -> str:
    words = (asked("q") or "").casefold().split()
    with site.db.read() as connection:
        fleet = read_fleet(connection, site.now())
        found = [summary for summary in fleet.summaries if all(word in _searched(summary) for word in words)]
        pager = Pager.of(len(found))
        fleet.add_histories(connection, pager.cut(found))
        is_front = pager.number == 1 and not words
        charted = [summary for summary in fleet.summaries if summary.status != "retired"][:CHARTED] if is_front else []
        last_report = max(last_arrivals(connection).values(), default=None)
        return site.render(
            "overview.html",
            fleet=fleet,
            pager=pager,
            shown=pager.cut(found),
            charted=[(fleet.result(connection, summary), summary) for summary in charted],
            rollouts=_untold_rollouts(connection, fleet) if is_front else [],
            record=read_track_record(connection),
            last_report=last_report,
            first_report=None if last_report or fleet.summaries else FirstReport(site.broker),
            rejected=count_rejected(connection),
            dropped=dropped_attributes(connection),
            failed_fits=count_failed_fits(connection),
        )


def _untold_rollouts(connection: Connection, fleet: Fleet) -> list[Rollout]:
    """Those under way, but for the ones that an alert tells of."""
    told = {(alert.product, alert.version) for alert in fleet.alerts if alert.rule == "regression"}
    rollouts = read_rollouts(connection, fleet)
    return [one for one in rollouts if one.is_under_way and (one.summary.product, one.summary.version) not in told]


def _searched(summary: SeriesSummary) -> str:
    return f"{summary.name} {summary.condition.label}".casefold()
