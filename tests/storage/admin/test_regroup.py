"""Signatures in the database: how they are counted, and what corrections, retention and symbols do to them."""

from datetime import date

from msgspec.structs import replace
from sqlalchemy import select

from storage.admin.forget import Target, forget
from storage.admin.regroup import adopt_settings, save_symbols
from storage.admin.retention import prune
from storage.read.crashes import read_examples
from storage.read.device_days import read_device_days
from storage.read.failures import FailureSelection, list_failures
from storage.schema.tables.crashes import crash_examples
from storage.settings import RetentionSettings
from storage.signatures.settings import OTHERS, CrashSettings, SignatureRule
from storage.signatures.symbols import Function
from tests.support.commands import failcast
from tests.support.reports import at, failure, put, stored_counts

NOW = at("2026-07-02")
FUNCTIONS = [Function(0x100, 0x200, "parse"), Function(0x200, 0x300, "receive")]


def crash(day, backtrace="", message="", severity="", kind="fault", **who):
    return replace(
        failure(f"2026-03-{day:02}T10:00", kind=kind, **who), backtrace=backtrace, message=message, severity=severity
    )


def counts(db, severity=None):
    with db.read() as connection:
        days = read_device_days(connection, "radio", date(2026, 3, 1), date(2026, 3, 31), severity)
    return {name: days.failures.failures[days.failures.kind == kind].sum() for kind, name in enumerate(days.kinds)}


def give_symbols(db, version="2.1"):
    with db.write() as connection:
        return save_symbols(connection, "radio", version, FUNCTIONS, NOW, db.timezone, lambda *_: None)


def adopt(db, *rules, **settings):
    with db.write() as connection:
        return adopt_settings(
            connection, CrashSettings(rules=list(rules), **settings), NOW, db.timezone, lambda *_: None
        )


def exclude(db_url, *options):
    return failcast("exclude", "--db", db_url, "--product", "radio", "--reason", "known", "--json", *options).json()


def test_failures_are_counted_by_signature_and_severity(db):
    first = crash(1, "parse", severity="critical")
    put(db, first, replace(first, backtrace="a_repeat"), crash(1, "parse"), crash(1, message="lost 7"), crash(1))
    assert counts(db) == {"fault in parse": 2, "lost *": 1, "fault": 1}
    assert counts(db, "critical") == {"fault in parse": 1}


def test_symbols_name_what_is_stored_what_retention_has_deleted_and_what_is_to_come(db):
    put(db, crash(1, "0x110 0x210"), crash(2, "0x120 0x210"), received="2026-03-03")
    prune(db, RetentionSettings(reports_days=30), NOW)
    put(db, crash(2, "0x120 0x210"), crash(3, "0x110 0x210", version="2.2"))
    before = stored_counts(db)
    assert give_symbols(db).failures == 3
    assert stored_counts(db) == before
    put(db, crash(4, "0x130 0x220"))
    assert counts(db) == {"fault in parse < receive": 4, "fault in 0x00000110 < 0x00000210": 1}
    with db.read() as connection:
        assert len(list(list_failures(connection, FailureSelection(signature="fault in parse < receive")))) == 2
        assert read_examples(connection, "radio", counts(db)).keys() == counts(db).keys()


def test_rules_merge_and_split_and_can_be_taken_back(db):
    put(db, crash(1, "i2c_read"), crash(1, "i2c_write"), crash(1, message="sensor 1 lost"), crash(1, kind="i2c 5"))
    before = counts(db)
    adopt(db, SignatureRule(pattern="i2c", name="bus"), SignatureRule(pattern=r"sensor (\d)", name=r"sensor \1"))
    put(db, crash(2, message="sensor 2 lost"), crash(2, kind="i2c 5"))
    assert counts(db) == {"bus": 4, "sensor 1": 1, "sensor 2": 1}
    adopt(db)
    assert counts(db) == before | {"sensor * lost": 2, "i2c 5": 2}


def test_signatures_past_the_limit_go_under_one_name_and_the_next_release_starts_afresh(db):
    adopt(db, max_signatures=2)
    put(db, *(crash(day, name) for day, name in enumerate("wxyzw", 1)))
    put(db, crash(7, "x"), crash(7, "v"), crash(8, "z", version="2.2"))
    assert counts(db) == {"fault in w": 2, "fault in x": 2, OTHERS: 3, "fault in z": 1}


def test_an_exclusion_by_signature_holds_for_past_and_future_and_follows_symbols(db, db_url):
    put(db, crash(1, "parse"), crash(1, "0x110"), crash(1))
    made = exclude(db_url, "--signature", "fault in parse")
    assert (made["failures"], made["device_days"]) == (1, 0)
    put(db, crash(2, "parse"))
    give_symbols(db)
    assert counts(db) == {"fault": 1}
    assert stored_counts(db)["2.1"] == {"2026-03": 1}
    failcast("exclude", "--db", db_url, "--undo", made["id"])
    assert exclude(db_url, "--signature", "fault")["failures"] == 1
    assert counts(db) == {"fault in parse": 3}
    with db.read() as connection:
        assert [one.signature for one in list_failures(connection, FailureSelection()) if one.excluded] == ["fault"]


def test_a_forgotten_device_leaves_no_example(db):
    put(db, crash(1, "parse", "secret"), crash(1, "alone", "secret"), crash(2, "parse", "public", device="d2"))
    forget(db, Target("radio", device="d1"), NOW)
    assert counts(db) == {"fault in parse": 1}
    with db.read() as connection:
        assert connection.scalars(select(crash_examples.c.message)).all() == ["public"]


def test_a_log_gives_details_and_does_not_double_what_devices_reported(db, db_url, tmp_path):
    put(db, crash(1, "parse"), crash(1, "receive"))
    log, rows = tmp_path / "log.csv", ["2026-03-01 10:00,d1,2.1,fault", "2026-03-02 10:00,d1,2.1,fault"]
    log.write_text("\n".join(["time,device,version,kind", *rows]))
    failcast("import", log, "--db", db_url, "--product", "radio")
    assert counts(db) == {"fault in parse": 1, "fault in receive": 1, "fault": 1}
    log.write_text(f'time,device,version,kind,Level,Stack trace\n{rows[0]},,\n{rows[1]},fatal,"[""send"", ""main""]"')
    failcast("import", log, "--db", db_url, "--product", "radio")
    assert counts(db, "critical") == {"fault in send < main": 1}
    assert "Nothing new" in failcast("import", log, "--db", db_url, "--product", "radio").out
