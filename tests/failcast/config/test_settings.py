import re
import tomllib
from pathlib import Path

import pytest

from failcast.config.settings import Settings, load_settings
from failcast.errors import UsageError
from tests.support.commands import failcast

FILE = Path("failcast.toml")


def test_flags_override_the_environment_which_overrides_the_file(monkeypatch):
    FILE.write_text('db = "file"\nbroker = "file"\nperiod = "week"\n[grafana]\nurl = "http://127.0.0.1:3000"\n')
    Path("token").write_text("s3cret\n")
    variables = {"DB": "env", "BROKER": "env", "GRAFANA_TOKEN_FILE": "token", "ALERTS_NOTIFY": "a://1 b://2"}
    for name, value in variables.items():
        monkeypatch.setenv(f"FAILCAST_{name}", value)
    settings = load_settings(db="flag")
    assert (settings.db, settings.broker, settings.period) == ("flag", "env", "week")
    assert (settings.grafana.token, settings.alerts.notify) == ("s3cret", ["a://1", "b://2"])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
def test_it_is_read_as_windows_saves_it(encoding):
    text = '# Налаштування для нашої станції\r\n[[targets]]\r\nproduct = "радіостанція"\r\nmax_failures = 10\r\n'
    FILE.write_bytes(text.encode(encoding))
    assert load_settings().targets[0].product == "радіостанція"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ('timzone = "UTC"', "unknown key timzone; did you mean timezone?"),
        ('[[targets]]\nproduct = "a"\nmax_failure = 1', "targets[1].max_failure; did you mean max_failures?"),
        ('[alerts]\ndb = "x"', "it belongs at the top"),
        ('[targets]\nproduct = "a"', "write [[targets]]"),
        ('[[targets]]\nproduct = "a"', "a target needs max_failures"),
        ('[[targets]]\nproduct = "a"\nversion = 2.10\nmax_failures = 1', "targets[1].version: expected text in quotes"),
        ('[[targets]]\nproduct = "a"\nmax_failures = nan', "targets[1].max_failures"),
        ('[[targets]]\nproduct = "a"\nmax_failures = 1\nprobability = 50', "targets[1].probability"),
        ('[[targets]]\nproduct = "a"\nmin_availability = 99.9', "write 0.999 for 99.9 %"),
        ('[[targets]]\nproduct = "a"\nmax_failures = 1\nseverity = "fatal"', "targets[1].severity"),
        ('[[targets]]\nproduct = "a"\nmax_failures = 1\nattributes = { version = "2" }', "is not an attribute"),
        ('[[targets]]\nproduct = "a"\nmax_failures = 1\nlabels = { rule = "x" }', "one that failcast sets"),
        ('[[targets]]\nproduct = "a"\nmax_failures = 1\nlabels = { on-call = "x" }', "letters, digits and _"),
        ('period = "year"', "use month, week, day"),
        ('timezone = "Kyiv"', "like UTC or Europe/Kyiv"),
        ('db = "sqlite:///C:\\Users"', "single quotes"),
        ("a = " + "[" * 5000, "nested too deeply"),
        ("#" * 2**21, "larger than 1 MiB"),
    ],
    ids=lambda text: text[:30],
)
def test_a_mistake_is_named_with_its_place(text, said):
    FILE.write_text(text)
    with pytest.raises(UsageError, match=f"failcast.toml.*{re.escape(said)}"):
        load_settings()


def test_a_stray_byte_is_named_with_its_line():
    FILE.write_bytes("# Цілі для нашої станції\n".encode() + b"# \xff\n")
    with pytest.raises(UsageError, match=r"line 2 is not; save it as UTF-8$"):
        load_settings()


def test_a_wrong_variable_is_named(monkeypatch):
    monkeypatch.setenv("FAILCAST_PAGE_PORT", "eighty")
    assert "FAILCAST_PAGE_PORT: expected a whole number" in failcast("status", status=2).err


def test_init_lists_every_setting_changes_none_and_overwrites_nothing():
    failcast("init")
    assert load_settings() == Settings()
    assert tomllib.loads(re.sub(r"^#(?=\S)", "", FILE.read_text(), flags=re.M)).keys() == set(
        Settings.__struct_fields__
    )
    assert "exists already" in failcast("init", status=2).err
