"""The first screen: whether the fleet is healthy, what its devices run, and what needs a decision."""

from dashboards.page.arguments import asked, asked_words
from dashboards.page.first_report import FirstReport
from dashboards.page.paging import ROWS, Pager
from dashboards.page.site import Site
from dashboards.summaries.fleet import read_fleet
from dashboards.summaries.rollouts import read_rollouts, unalerted_rollouts
from dashboards.summaries.series import SeriesSummary
from dashboards.summaries.versions_in_use import versions_in_use
from storage.read.activity import last_arrivals
from storage.read.attributes import dropped_attributes
from storage.results.series import count_failed_fits, read_track_record
from storage.write.rejections import count_rejected

CHARTED = 2  # series whose charts are shown


def overview(site: Site) -> str:
    words = asked_words()
    unfolds = bool(words or asked("all"))
    with site.db.read() as connection:
        fleet = read_fleet(connection, site.now())
        found = [one for one in fleet.summaries if words.are_in(_searched(one))] if unfolds else fleet.unfolded
        pager = Pager.of(len(found))
        shown, folded = pager.cut(found), [] if unfolds or pager.end < pager.total else fleet.folded[:ROWS]
        fleet.add_histories(connection, [*shown, *folded])
        is_front = pager.number == 1 and not unfolds
        last_report = max(last_arrivals(connection).values(), default=None)
        rollouts = read_rollouts(connection, fleet)
        return site.render(
            "overview.html",
            fleet=fleet,
            pager=pager,
            shown=shown,
            folded=folded,
            in_use=versions_in_use(fleet.summaries) if is_front else [],
            rollouts=unalerted_rollouts(rollouts, fleet) if is_front else [],
            gates={(summary.product, summary.version): gate for summary, gate in rollouts},
            charted=[(fleet.result(connection, summary), summary) for summary in shown[:CHARTED] if is_front],
            record=read_track_record(connection),
            last_report=last_report,
            first_report=None if last_report or fleet.summaries else FirstReport(site.broker),
            rejected=count_rejected(connection),
            dropped=dropped_attributes(connection),
            failed_fits=count_failed_fits(connection),
        )


def _searched(summary: SeriesSummary) -> str:
    return f"{summary.name} {summary.condition.label} {summary.stage_label or ''}"
