from pathlib import Path

from tests.support.commands import failcast


def test_the_demo_leaves_one_alert_and_spares_the_real_monitor(monkeypatch, webhook):
    monkeypatch.setenv("FAILCAST_DB", "sqlite:///real.db")
    monkeypatch.setenv("FAILCAST_ALERTS_NOTIFY", webhook.apprise_url)
    assert "FIRING (target) radio 2.2" in failcast("demo", "--exit", "--dir", "out").out
    assert (webhook.received, Path("real.db").exists()) == ([], False)
    status = failcast("status", "--json", "--db", "sqlite:///out/failcast.db").json()
    assert [(alert["version"], alert["rule"]) for alert in status["alerts"]] == [("2.2", "target")]
    assert status["rejected"] == 0


def test_it_overwrites_nobodys_data():
    Path("failcast.db").write_text("precious")
    assert "not from a demo" in failcast("demo", "--exit", "--dir", ".", status=2).err
    assert Path("failcast.db").read_text() == "precious"
