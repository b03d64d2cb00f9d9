"""A database in which a little of everything has happened, up to the real present, since the views read its clock."""

from datetime import UTC, datetime, time, timedelta

from sqlalchemy import update

from estimator.jobs.config import RunConfig
from estimator.jobs.crashes import StoredCrashes
from estimator.jobs.evaluate import evaluate_rules
from estimator.jobs.refit import refit
from estimator.settings import EstimatorSettings, Target, WatchSettings
from storage.admin.exclusions import add_exclusion
from storage.domain.attributes import Description
from storage.domain.findings import Finding
from storage.domain.periods import Period
from storage.domain.records import Batch, Failure, Heartbeat, Rejection
from storage.results.findings import save_findings
from storage.results.mutes import add_mute
from storage.results.series import find_series
from storage.schema.tables.runs import fits
from storage.write.attributes import save_attributes
from storage.write.reports import store
from tests.support.forecasts import FALLING, RISING, fire

NOW = datetime.now(UTC)
AWKWARD = "6\" o'clock"
MACRO = "<b>$__timeFrom() -- $version\\"
FINDING = Finding(
    attribute="kind",
    value="watchdog",
    label="kind watchdog",
    since=NOW.date() - timedelta(days=7),
    failures=40,
    expected=4,
    ratio=10,
    share=0.9,
    fleet_share=None,
    p_value=1e-6,
    summary="90 % of the extra failures are of the kind watchdog.",
)


def month(ahead):
    return datetime.combine(Period.MONTH.start(NOW.date(), ahead), time(), UTC)


def fill(db):
    """radio: 1.0 improves, AWKWARD worsens, the device `lemon` is down and `lost` is silent. Three small products."""
    devices = [f"d{number}" for number in range(120)]
    history = [
        *_failures("radio", "1.0", FALLING, devices),
        *_failures("radio", AWKWARD, RISING, ["lemon"] * 9 + devices[:1]),
        *_failures("gate", "", [0, 2, 1, 3, 2, 40], ["g"]),
        *_failures("meter", "old", [3, 1] + [0] * 20, ["m"]),
        *_failures("meter", "new", [4, 3, 5, 4], ["m"]),
        *_failures(MACRO, MACRO, [2], ["x"]),
    ]
    beats = [Heartbeat(product="radio", device="lost", version="1.0", time=month(-2))] + [
        Heartbeat(product="radio", device=device, version=AWKWARD, time=when)
        for device in devices
        for when in [*(month(back) + timedelta(days=20) for back in range(-6, 0)), NOW]
    ]
    crash = Failure(product="radio", device="lemon", key="last", version=AWKWARD, time=NOW, timed=True, message=MACRO)
    rejected = [Rejection(topic="t", payload=b"{", reason="not-json", detail="")] * 2
    with db.write() as connection:
        store(connection, Batch(received=NOW, failures=[*history, crash], heartbeats=beats, rejections=rejected), UTC)

    settings, watch = EstimatorSettings(models=["goel-okumoto"]), WatchSettings(surge=False, silence=False)
    targets = [Target(product="radio", version="*", max_failures=30)]
    for as_of in (month(-1).date(), None):  # the first leaves a track record
        plan = RunConfig(Period.MONTH, settings, watch, targets, lambda: NOW, as_of)
        refit(db, plan, None, NOW + timedelta(hours=1), lambda done, total: None)
        evaluate_rules(db, plan)
    StoredCrashes().update(db, plan)
    fire(db, "gate", None, "surge")
    fire(db, "meter", None, "silence")
    with db.write() as connection:
        described = Description(product="radio", device="lemon", time=NOW, attributes={"site": MACRO, "kind": "x"})
        save_attributes(connection, [described], UTC)
        add_exclusion(connection, "meter", MACRO, NOW, UTC, device="bench")
        save_findings(connection, "gate", None, [FINDING])
        add_mute(connection, "meter", "old", "target", NOW, NOW + timedelta(days=2), MACRO)
        gate = find_series(connection, "gate", None)
        connection.execute(update(fits).where(fits.c.series_id == gate.id).values(verdict="failed"))


def _failures(product, version, counts, devices):
    """`counts` end with the last complete month. Each failure is mended within ten minutes."""
    for back, count in enumerate(counts, -len(counts)):
        for number in range(count):
            when = month(back) + timedelta(hours=11 * number)
            yield Failure(
                product=product,
                device=devices[number % len(devices)],
                key=f"{version} {back} {number}",
                version=version,
                time=when,
                timed=True,
                kind="watchdog",
                restored=when + timedelta(minutes=10),
            )
