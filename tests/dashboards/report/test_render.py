import math
import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

import failcast as api
from dashboards.report import render
from dashboards.report.render import render_report
from tests.support.browser import MARKUP, drawn_layers, overflow, visiting
from tests.support.commands import failcast
from tests.support.forecasts import FALLING, RISING, fire, release, store_forecasts

REFERENCE = [19, 14, 13, 9, 8, 5, 6, 3, 3, 2, 2, 1]  # its static model has a = 23.77 and b = 0.232
A4_TEXT_WIDTH = 688  # pixels between the margins


def saved(document):
    path = Path("out.html").resolve()
    path.write_text(document, "utf-8")
    return path.as_uri()


def test_a_files_report_has_the_table_the_checks_and_the_catalogues_curves(chromium):
    Path("in.csv").write_text("month,failures\n" + "".join(f"2025-{m:02},{k}\n" for m, k in enumerate(REFERENCE, 1)))
    outcome = failcast("forecast", "in.csv", "--lifetime", 18, "--models", "all", "--report", "out.html", "--json")
    models = outcome.json()["series"][0]["models"]
    with visiting(chromium, Path("out.html").resolve().as_uri(), viewport={"width": 1100, "height": 3000}) as page:
        assert re.match(r"Expect .* in 2026-01.* has been falling", page.inner_text(".conclusion"))
        count, expected, mtbf, chance = page.locator("tr", has_text="2025-12").locator("td").all_inner_texts()[:4]
        n_12 = 23.77 * math.exp(-0.232 * 12)
        assert count == "1"
        assert [*map(float, (expected, mtbf, chance))] == pytest.approx([n_12, 730 / n_12, math.exp(-n_12)], rel=0.01)
        assert re.search(r"Static\s+Fits\s+23.77\s+0.232", page.inner_text("main"))

        curves = drawn_layers(page, "in total")
        assert curves.pop("Observed")[-1] == sum(REFERENCE)
        ranked = sorted((fit["growth"]["rank"], name) for name, fit in models.items() if fit["growth"])
        assert list(curves) == [name for _, name in ranked]
        assert curves["goel-okumoto"][11] == pytest.approx(sum(REFERENCE), rel=1e-3)  # as any maximum of the likelihood


def test_it_prints_every_chart_in_light_colours_and_within_the_paper(chromium):
    series = [release(MARKUP, f"{n}", FALLING) for n in range(3)] + [release("W" * 120, None, RISING)]
    address = saved(render_report(api.forecast_all(series), MARKUP))
    with visiting(chromium, address, color_scheme="dark", viewport={"width": A4_TEXT_WIDTH, "height": 600}) as page:
        assert page.inner_text("h1") == MARKUP
        page.evaluate(
            """addEventListener("beforeprint", () => window.printed = [...document.querySelectorAll(".chart")]
                .map((chart) => chart.querySelector(".legendtext").style.fill))"""
        )
        pdf = page.pdf(format="A4")
        assert page.evaluate("printed") == ["rgb(24, 32, 46)"] * 8
        assert len(re.findall(rb"/Type /Page\b", pdf)) in range(5, 10)
        page.emulate_media(media="print")
        drawn_layers(page)
        assert overflow(page) == 0


def test_it_is_ready_to_print_as_soon_as_it_has_loaded(chromium):
    with chromium.new_page() as page:
        page.add_init_script("addEventListener('load', () => window.ready = 'Plotly' in window)")
        page.goto(saved(api.forecast(REFERENCE).to_html()))
        assert page.evaluate("ready")


@pytest.mark.slow
def test_a_notebook_shows_the_chart_and_keeps_its_own_style(chromium):
    cell = api.forecast(REFERENCE, name=MARKUP)._repr_html_()
    with visiting(chromium, saved(f"<!doctype html><meta charset=utf-8>{cell}{cell}")) as page:
        assert page.inner_text("p").startswith(f"{MARKUP}. Expect")
        assert page.evaluate("[window.Plotly, document.styleSheets.length]") == [None, 0]
        for frame in page.frames[1:]:
            assert drawn_layers(frame)["Failures"] == REFERENCE
            assert frame.evaluate("document.documentElement.scrollHeight <= innerHeight")
        assert len(page.frames) == 3


def test_a_large_report_ranks_every_series_and_details_the_worst(monkeypatch):
    monkeypatch.setattr(render, "MOST_IN_FULL", 2)
    series = [release("calm", f"{n}", FALLING) for n in range(5)] + [release("radio", "2.1", RISING)]
    report = render_report(api.forecast_all(series), "fleet")
    assert len(re.findall('class="text name"', report)) == 6
    assert re.findall("<h2>(.*?)</h2>", report) == ["radio 2.1", "calm 0"]


@pytest.mark.slow
def test_a_report_stays_small_enough_to_mail():
    result = api.forecast([10**6 + n for n in range(300)], [1000] * 300)
    report = render_report([replace(result, name=f"{n} " + "<" * 120) for n in range(4000)], "fleet")
    assert len(report.encode()) < 6_000_000
    assert "most worrying of 4,000 series" in report
    assert 'id="series-1"' in report


@settings(max_examples=20)
@given(
    st.lists(
        st.tuples(st.sampled_from([0, 0, 1, 7, 10**9]), st.sampled_from([None, 0.0, 0.5, 1e7])), min_size=1, max_size=8
    ),
    st.sampled_from(["month", "week", "day"]),
)
def test_any_series_gives_a_report_without_raw_values(rows, period):
    counts, exposure = zip(*rows, strict=True)
    body = api.forecast(counts, exposure, period=period).to_html().partition("<main")[2].partition("</main>")[0]
    assert "by " + period in body
    assert not re.search(r"\b(nan|inf|None|Undefined)\b", body)


def test_the_report_from_the_database_has_targets_and_alerts(db, db_url):
    store_forecasts(db, [release("radio", "2.1", RISING), release("meter", "1.0", FALLING)], target=30)
    fire(db, "radio", "2.1")
    assert failcast("report", "out.html", "--db", db_url).err == "Wrote out.html\n"
    report = Path("out.html").read_text("utf-8")
    assert re.findall("<h2>(.*?)</h2>", report) == ["radio 2.1", "meter 1.0"]
    assert "radio 2.1 breaks the target rule." in report
    assert "target of at most 30 failures a month" in report
    failcast("report", "out.html", "--db", db_url, "--product", "meter")
    assert "radio 2.1" not in Path("out.html").read_text("utf-8")


@pytest.mark.parametrize("db_url", ["sqlite:///test.db"])
def test_the_report_command_explains_what_is_wrong(db, db_url):
    assert "estimate --once" in failcast("report", "out.html", "--db", db_url, status=2).err
    store_forecasts(db, [release("radio", "2.1", RISING)])
    assert "'radio 9'" in failcast("report", "a.html", "--db", db_url, "--product=radio", "--version=9", status=2).err
    assert "cannot write" in failcast("report", "no/out.html", "--db", db_url, status=2).err
    assert "would overwrite" in failcast("report", "test.db", "--db", db_url, status=2).err
    assert not list(Path().glob("*.html"))
