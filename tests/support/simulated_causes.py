"""Fleets with five attributes and a known cause, or none. Devices fail about once a month."""

from datetime import date

import numpy as np

from estimator.diagnosis.explain import find_causes
from estimator.fleet import model
from estimator.fleet.reports import from_stored
from storage.domain.attribute_history import AttributeHistory
from storage.domain.device_days import DailyFailures, DeviceDays, ServiceMasks

FIRST_DAY = date(2026, 1, 1)
SIZES = {"site": 8, "board": 5, "carrier": 3, "customer": 20, "battery": 2}
KINDS = ["watchdog", "panic", "memory", "radio", "brownout"]


class Fleet:
    """Arrays by device and day, which a case changes before it calls `explain`."""

    def __init__(self, seed, devices=500, days=91, since=7):
        self.rng = np.random.default_rng(seed)
        self.devices, self.days = devices, days
        self.later = np.arange(days) >= days - since
        self.values = {name: self.rng.integers(size, size=devices) for name, size in SIZES.items()}
        self.moves = {}  # by attribute: the day, and each device's value from then on
        self.rate = np.full((devices, days), 1 / 30, np.float32)
        self.in_service = np.ones((devices, days), bool)
        self.heartbeats = np.ones((devices, days), bool)  # of the days in service
        self.version = np.zeros((devices, days), np.int8)
        self.kind_rates = np.array([0.4, 0.3, 0.2, 0.1, 0])[:, None] * np.ones(days)
        self.new_kind = np.zeros((devices, days), np.float32)
        self.burst = 1

    def having(self, **values):
        return np.all([self.values[name] == value for name, value in values.items()], axis=0)

    def raise_rate(self, devices, times=3):
        self.rate[np.ix_(devices, self.later)] *= times

    def unequal(self, shape=1.0):
        self.rate *= self.rng.gamma(shape, 1 / shape, (self.devices, 1)).astype(np.float32)

    def shaken(self, name, days, spread):
        """Each value's rate is drawn anew every so many days."""
        draws = self.rng.gamma(spread**-2, spread**2, (SIZES[name], self.days // days + 2))
        self.rate *= draws[:, (np.arange(self.days) + self.rng.integers(days)) // days][self.values[name]]

    def joining(self, devices, first, last):
        """These devices come into service between so many days ago."""
        start = self.days - self.rng.integers(last, first + 1, self.devices)
        self.in_service &= ~devices[:, None] | (np.arange(self.days) >= start[:, None])

    def upgrading(self, devices, first, last):
        start = self.days - self.rng.integers(last, first + 1, self.devices)
        self.version[devices[:, None] & (np.arange(self.days) >= start[:, None])] = 1

    def draw_failures(self):
        rows = []
        for kind, share in enumerate(self.kind_rates):
            rate = self.rate * share.astype(np.float32) + (self.new_kind if KINDS[kind] == "brownout" else 0)
            events = self.rng.poisson(rate * self.in_service / self.burst)
            device, day = np.nonzero(events)
            count = events[device, day]
            count = count + self.rng.negative_binomial(count, 1 / self.burst)
            rows.append(np.stack([day, device, self.version[device, day], np.full(len(day), kind), count]))
        return DailyFailures(*np.concatenate(rows, axis=1).astype(np.int32))

    def device_days(self):
        rows = []
        for version in (0, 1):
            heard = self.in_service & self.heartbeats & (self.version == version)
            for start in range(0, self.days, 30):
                month = heard[:, start : start + 30]
                masks = month @ (1 << np.arange(month.shape[1]))
                device = np.flatnonzero(masks)
                rows.append(np.stack([device, device * 0 + version, device * 0 + start, masks[device]]))
        *places, masks = np.concatenate(rows, axis=1)
        service = ServiceMasks(*(column.astype(np.int32) for column in places), masks.astype(np.uint32))
        names, ids = [f"d{n}" for n in range(self.devices)], np.arange(self.devices) + 1
        return DeviceDays("radio", FIRST_DAY, self.days, names, ids, ["1", "2"], KINDS, service, self.draw_failures())

    def histories(self):
        found = {}
        for name, first in self.values.items():
            day, then = self.moves.get(name, (0, first))
            moved, ids = then != first, np.arange(self.devices) + 1
            since = np.append(ids * 0, ids[moved] * 0 + FIRST_DAY.toordinal() + day)
            device, value = np.append(ids, ids[moved]), np.append(first, then[moved])
            labels = [str(number) for number in range(value.max() + 1)]
            found[name] = AttributeHistory.of(labels, device[value >= 0], since[value >= 0], value[value >= 0])
        return found

    def model(self):
        return model.Fleet(from_stored(self.device_days()))

    def explain(self, version=None):
        return find_causes(self.model(), self.histories(), version).findings


def factors(finding):
    if finding.devices:
        return {("device", name) for name in finding.devices}
    return {
        (finding.attribute, finding.value),
        *([(finding.also.attribute, finding.also.value)] if finding.also else []),
    }


# The backgrounds: nothing in them is a cause.


def plain(fleet):
    pass


def a_site_was_always_worse(fleet):
    fleet.rate[fleet.having(site=0)] *= 4


def the_carrier_goes_with_the_board(fleet):
    follows = fleet.rng.random(fleet.devices) < 0.85
    fleet.values["carrier"] = np.where(fleet.having(board=1) == follows, 0, fleet.rng.integers(1, 3, fleet.devices))


def devices_are_unequal(fleet):
    fleet.unequal()


def failures_come_in_bursts_of_three(fleet):
    fleet.burst = 3


def unequal_devices_come_and_go(fleet):
    fleet.unequal()
    new = fleet.rng.random(fleet.devices) < 0.4
    fleet.joining(new, 60, 1)
    fleet.in_service &= new[:, None] | (np.arange(fleet.days) < fleet.rng.integers(30, 250, (fleet.devices, 1)))


def the_whole_fleet_doubles(fleet):
    a_site_was_always_worse(fleet)
    fleet.rate[:, fleet.later] *= 2


def the_fleet_is_improving(fleet):
    fleet.rate *= np.geomspace(4, 1, fleet.days, dtype=np.float32)


def a_bad_site_grows(fleet):
    new = fleet.rng.random(fleet.devices) < 0.2
    fleet.values["site"][new] = fleet.values["battery"][new] = 0
    a_site_was_always_worse(fleet)
    fleet.joining(new, 14, 7)


def a_site_is_used_more(fleet):
    is_idle = fleet.having(site=0)[:, None] & ~fleet.later
    fleet.in_service &= ~is_idle | (fleet.rng.random(is_idle.shape) < 0.3)


def sites_have_good_and_bad_weeks(fleet):
    fleet.shaken("site", 7, 0.3)


def a_site_had_an_incident_last_month(fleet):
    fleet.rate[fleet.having(site=0), -45:-38] *= 5


def the_worst_devices_are_upgraded_first(fleet):
    fleet.unequal()
    fleet.upgrading(fleet.rate[:, 0] > 0.04, 14, 3)


def all_fail_more_during_a_rollout(fleet):
    fleet.upgrading(np.ones(fleet.devices, bool), 14, -7)
    fleet.rate[:, -4:] *= 8


def heartbeats_are_weekly(fleet):
    fleet.heartbeats = (np.arange(fleet.days) + np.arange(fleet.devices)[:, None]) % 7 == 0
    fleet.upgrading(np.ones(fleet.devices, bool), 30, -20)


def there_are_no_heartbeats(fleet):
    fleet.heartbeats[:] = False
    fleet.upgrading(np.ones(fleet.devices, bool), 30, -20)


BACKGROUNDS = (
    plain,
    a_site_was_always_worse,
    the_carrier_goes_with_the_board,
    devices_are_unequal,
    failures_come_in_bursts_of_three,
    unequal_devices_come_and_go,
    the_whole_fleet_doubles,
    the_fleet_is_improving,
    a_bad_site_grows,
    a_site_is_used_more,
    sites_have_good_and_bad_weeks,
    a_site_had_an_incident_last_month,
    the_worst_devices_are_upgraded_first,
    all_fail_more_during_a_rollout,
    heartbeats_are_weekly,
    there_are_no_heartbeats,
)

# The causes: each returns what should be found.


def a_board_triples(fleet):
    fleet.raise_rate(fleet.having(board=1))
    return {("board", "1")}


def a_board_doubles(fleet):
    fleet.raise_rate(fleet.having(board=1), 2)
    return {("board", "1")}


def a_pair_of_a_sixth_triples(fleet):
    fleet.raise_rate(fleet.having(carrier=1, battery=1))
    return {("carrier", "1"), ("battery", "1")}


def a_pair_of_a_fifteenth_rises_sixfold(fleet):
    fleet.raise_rate(fleet.having(carrier=1, board=1), 6)
    return {("carrier", "1"), ("board", "1")}


def a_new_board_is_three_times_worse(fleet):
    fleet.joining(fleet.having(board=1), 9, 7)
    return a_board_triples(fleet)


def a_version_on_a_third_is_three_times_worse(fleet):
    fleet.upgrading(fleet.rng.random(fleet.devices) < 1 / 3, 10, 3)
    fleet.rate[fleet.version == 1] *= 3
    return {("version", "2")}


def a_kind_of_a_fifth_triples(fleet):
    fleet.kind_rates[KINDS.index("memory"), fleet.later] *= 3
    return {("kind", "memory")}


def a_new_kind_adds_a_tenth(fleet):
    fleet.kind_rates[KINDS.index("brownout"), fleet.later] = 0.1
    return {("kind", "brownout")}


def one_device_fails_five_times_a_day(fleet):
    fleet.raise_rate(np.arange(fleet.devices) == 7, 150)
    return {("device", "d7")}


def three_devices_fail_twice_a_day(fleet):
    fleet.raise_rate(np.arange(fleet.devices) < 3, 60)
    return {("device", f"d{number}") for number in range(3)}


CAUSES = (
    a_board_triples,
    a_board_doubles,
    a_pair_of_a_sixth_triples,
    a_pair_of_a_fifteenth_rises_sixfold,
    a_new_board_is_three_times_worse,
    a_version_on_a_third_is_three_times_worse,
    a_kind_of_a_fifth_triples,
    a_new_kind_adds_a_tenth,
    one_device_fails_five_times_a_day,
    three_devices_fail_twice_a_day,
)


def trial(seed, background=plain, cause=None, **size):
    """The findings, and whether the first is the true cause."""
    fleet = Fleet(seed, **size)
    background(fleet)
    truth = cause and cause(fleet)
    findings = fleet.explain()
    return findings, bool(findings) and factors(findings[0]) == truth
