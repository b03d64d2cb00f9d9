"""The latest alerts, the gravest first, and the mutes in force."""

from collections import Counter

from dashboards.page.arguments import asked, asked_choice, asked_words
from dashboards.page.paging import Pager
from dashboards.page.site import Site
from storage.domain.alerts import RULES
from storage.results.alerts import latest_alerts
from storage.results.mutes import list_mutes
from storage.results.runs import last_run

STATES = ("firing", "muted", "resolved")


def alerts(site: Site) -> str:
    now, words, product = site.now(), asked_words(), asked("product")
    state, rule = asked_choice("state", STATES), asked_choice("rule", RULES)
    with site.db.read() as connection:
        latest, mutes, run = latest_alerts(connection), list_mutes(connection, now), last_run(connection)
    found = [
        (alert, "muted" if not alert.resolved and alert.muted_until(now) else alert.state)
        for alert in sorted(latest, key=lambda alert: alert.rank(now))
        if product in (None, alert.product)
        and words.are_in(f"{alert.name} {alert.rule} {alert.summary} {alert.detail or ''}")
    ]
    # Each filter's counts allow for the other's choice.
    states = Counter(its_state for alert, its_state in found if rule in (None, alert.rule))
    rules = Counter(alert.rule for alert, its_state in found if state in (None, its_state))
    chosen = [alert for alert, its_state in found if state in (None, its_state) and rule in (None, alert.rule)]
    pager = Pager.of(len(chosen))
    return site.render(
        "alerts.html",
        pager=pager,
        alerts=pager.cut(chosen),
        has_any=bool(latest),
        facets={
            "state": {name: states[name] for name in STATES if states[name] or name == state},
            "rule": {name: rules[name] for name in RULES if rules[name] or name == rule},
        },
        mutes=mutes,
        run=run,
    )
