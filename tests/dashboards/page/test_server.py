import re
import threading
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

import pytest
import requests

from dashboards.errors import DashboardSettingError
from dashboards.page.server import serving
from dashboards.page.settings import PageSettings
from tests.support.commands import failcast
from tests.support.forecasts import FALLING, release, store_forecasts
from tests.support.servers import is_listening


def test_it_answers_many_at_once_and_leaves_nothing_behind(db, clock):
    store_forecasts(db, [release("radio", "2.0", FALLING)])
    before = set(threading.enumerate())
    with requests.Session() as kept_open, serving(db, PageSettings(port=0), clock) as url:
        assert url.startswith("http://127.0.0.1:")
        assert kept_open.get(f"{url}/healthz").ok
        with ThreadPoolExecutor(12) as pool:
            assert all("radio 2.0" in response.text for response in pool.map(requests.get, [url] * 24))
    assert not is_listening(urlsplit(url).port)
    for thread in set(threading.enumerate()) - before:
        thread.join(30)
        assert not thread.is_alive()


def test_beyond_loopback_it_needs_a_password(sqlite, clock):
    refusal = failcast("serve", "--host", "0.0.0.0", "--port", 0, "--db", sqlite.url, status=2).err
    assert "FAILCAST_PAGE_PASSWORD" in refusal
    assert "allow_anonymous" in refusal
    with serving(sqlite, PageSettings(host="0.0.0.0", port=0, password="secret"), clock) as url:
        assert requests.get(url).status_code == 401
    with serving(sqlite, PageSettings(host="0.0.0.0", port=0, allow_anonymous=True), clock) as url:
        assert requests.get(url).status_code == 200


def test_a_host_that_is_no_address_is_refused(sqlite, clock):
    with (
        pytest.raises(DashboardSettingError, match="not an address"),
        serving(sqlite, PageSettings(host="a..b"), clock),
    ):
        pass


def test_a_port_in_use_is_named(sqlite, clock):
    with serving(sqlite, PageSettings(port=0), clock) as url:
        port = urlsplit(url).port
        error = failcast("serve", "--port", port, "--db", sqlite.url, status=1).err
    assert f"port {port}: Address already in use" in error


def test_the_command_serves_until_it_is_stopped_and_logs_no_secret(start, monkeypatch):
    monkeypatch.setenv("FAILCAST_PAGE_PASSWORD", "hush-hush")
    service = start("serve", "--port", 0).wait_for_log("the page is at")
    url = re.search(r"http://\S+", service.log)[0]
    assert requests.get(f"{url}/api/status").status_code == 401
    assert requests.get(f"{url}/api/status", headers={"Authorization": "Bearer hush-hush"}).json()["series"] == []
    assert service.stop() == 0
    assert "hush-hush" not in service.log
