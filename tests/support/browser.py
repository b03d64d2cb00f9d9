"""Headless Chromium, watched for script errors, blocked content and requests to other sites."""

from contextlib import contextmanager

import pytest
from playwright.sync_api import sync_playwright

from tests.support.servers import find_program, wait_for

PHONE = {"width": 360, "height": 740}
MARKUP = """<img src=x onerror="window.hit=1"></script>{{7*7}}&amp;'"""


@pytest.fixture(scope="module")
def chromium():
    program = find_program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@contextmanager
def visiting(chromium, address, quiet=True, **options):
    """Yield the open page. It may ask nothing of another site; if `quiet`, it may log no error."""
    home = address if address.startswith("file:") else "/".join(address.split("/")[:3])
    errors, strays = [], []

    def stay_home(route):
        if route.request.url.startswith(home):
            route.continue_()
        else:
            strays.append(route.request.url)
            route.abort()

    with chromium.new_context(**options) as context:
        context.set_default_timeout(90_000)
        context.route("**", stay_home)
        page = context.new_page()
        page.on("pageerror", lambda error: errors.append(error.message))
        page.on("console", lambda message: quiet and message.type == "error" and errors.append(message.text))
        page.goto(address)
        yield page
        assert page.evaluate("window.hit") is None
    assert (errors, strays) == ([], [])


def until(page, expression):
    """Playwright's own wait evaluates text, which our content security policy forbids."""
    return wait_for(lambda: page.evaluate(expression), expression)


def drawn_layers(page, nth=0):
    """What Chart.js has drawn in a canvas, by label."""
    chart = f"Chart.getChart(document.querySelectorAll('canvas')[{nth}])"
    return dict(until(page, f"window.Chart && {chart}?.data.datasets.map((layer) => [layer.label, layer.data])"))


def overflow(page):
    """How many pixels the page can be scrolled sideways."""
    return page.evaluate("document.documentElement.scrollWidth - document.documentElement.clientWidth")
