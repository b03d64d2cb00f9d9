"""Headless Chromium, watched for script errors, blocked content and requests to other sites."""

import html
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


DRAWN = """(box) => box.data && box.querySelector(".xtick") && box.data.map((trace, index) => {
    const lower = trace.fill ? box.data[index - 1].y : trace.type == "bar" && trace.zorder && trace.base;
    const values = trace.y.map((y, x) => y == null || !lower ? y : [lower[x], trace.fill ? y : lower[x] + y]);
    return [trace.name, values];
})"""


def drawn_layers(page, title=""):
    """What plotly.js has drawn in the first chart with such a title, by label. A range is a pair."""
    box = _chart(page, title)
    return {html.unescape(name): values for name, values in wait_for(lambda: box.evaluate(DRAWN), "a drawn chart")}


def hovered(page, place, title=""):
    """The lines that appear while the pointer is over a place of a chart."""
    box = _chart(page, title)
    places = box.evaluate("(box) => JSON.parse(box.dataset.chart).labels.length")
    plot = box.locator(".nsewdrag").first
    plot.hover(position={"x": plot.bounding_box()["width"] * (place + 0.5) / places, "y": 60}, force=True)
    return wait_for(box.locator(".hoverlayer text").all_text_contents, "the values under the pointer")


def _chart(page, title):
    box = page.locator("figure", has=page.locator("figcaption", has_text=title)).locator(".chart").first
    box.evaluate("(box) => box.scrollIntoView()")
    return box


def overflow(page):
    """How many pixels the page can be scrolled sideways."""
    return page.evaluate("document.documentElement.scrollWidth - document.documentElement.clientWidth")


OVERPRINTED = """() => {
    const walker = document.createTreeWalker(document.querySelector("main"), NodeFilter.SHOW_TEXT), lines = [];
    while (walker.nextNode()) {
        const node = walker.currentNode, range = document.createRange();
        range.selectNode(node);
        if (node.data.trim() && node.parentElement.checkVisibility() && !node.parentElement.closest("svg"))
            lines.push(...[...range.getClientRects()].map((box) => ({ node, box })));
    }
    const cross = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
        && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 5;
    return lines.flatMap((a, at) => lines.slice(0, at).filter((b) => a.node != b.node && cross(a.box, b.box))
        .map((b) => [b.node.data.trim(), a.node.data.trim()]));
}"""


def overprinted(page):
    """The pairs of texts of which one is printed over the other."""
    return page.evaluate(OVERPRINTED)
