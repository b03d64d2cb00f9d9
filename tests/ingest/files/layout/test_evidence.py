"""A name is only a hint. Each file here holds 2, 3 and 2 failures in its three months, whatever else it lists."""

import re
import shlex
from datetime import UTC, date, datetime, timedelta

import pytest

import failcast as api
from ingest.errors import FileError
from tests.ingest.files.reading import assert_refused, counts, lines, read, save, workbook
from tests.support.commands import failcast

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

TIMES = [
    datetime.fromisoformat(f"2025-{time}")
    for time in (
        "01-03 09:14",
        "01-22 17:40",
        "02-01 00:20",
        "02-13 06:55",
        "02-28 23:31",
        "03-11 12:02",
        "03-30 20:48",
    )
]


def export(header, *rows):
    """Each of `rows` for each failure. Cells may use its time `t`, an earlier and a later one, and its number `n`."""
    filled = [
        row.format(
            t=t, n=n, before=t - timedelta(400 + 31 * n), after=t + timedelta(minutes=35 + n), few=n * n % 3,
            unit=n % 3, code=(404, 500, 503)[n % 3], epoch=int(t.replace(tzinfo=UTC).timestamp()),
        )
        for n, t in enumerate(TIMES)
        for row in rows
    ]  # fmt: skip
    return "\n".join([header, *filled]) + "\n"


def monthly(text, **options):
    return [list(one.counts) for one in api.read(save(text), as_of=date(2025, 4, 1), **options)]


def advised(text, flag):
    """The keywords for each `flag` that the refusal offers to paste."""
    with pytest.raises(FileError) as refusal:
        read(text)
    values = [shlex.split(value)[0] for value in re.findall(rf"{flag} ('[^']*'|[^ ,;]+)", str(refusal.value))]
    assert values, refusal.value
    return values


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("number,opened_at,reopen_count,impact", "INC01{n},{t},{few},2"),
        ("number,opened,child_incidents", "INC0{n},{t},{few}"),
        ("id,duration_start,duration_end", "x,{t},{after}"),
        ("Key,Created,Number of comments,Vote count", "A-{n},{t},{few},{n}"),
        ("serial,Purchase date,Date of failure", "s{n},{before:%F},{t:%F}"),
        ("serial,Date shipped,Broke on,Fault found", "s{n},{before:%F},x,{t:%F}"),
        ("serial,warranty_start,crashed_at,closed", "s{n},{before:%F},{t},{after}"),
        ("host,failed_at,install_date", "h{unit},{epoch},{before:%F}"),
        ("device,Fault,Fault cleared", "d{unit},{t},{after}"),
        ("site,Outage begin,Outage end", "x,{t},{after}"),
        ("service,Downtime from,Downtime to", "x,{t},{after}"),
        ("Ticket,Ticket created,Ticket updated", "T{n},{t},{after}"),
        ("device,created,opened", "d{unit},{t},{t:%F}"),
        ("Created,Project ID,Project name,Project URL,Project type", "{t},7,Gateway,http://x,software"),
        ("Created,Key,Fixed in version,Target release", "{t},A-{n},2.{unit},3.{few}"),
        ("Created,Key,Resolved in build", "{t},A-{n},2.{unit}"),
        ("time,device,users,sessions", "{t},d{unit},{n}5,{few}"),
        ("node,down,up", "n{unit},{t},still down"),
        ("start,end,node", "{t},0000-00-00 00:00:00,n{unit}"),
        # Azure Boards, and the failures of Microsoft's sample of predictive maintenance
        ("ID,Work Item Type,State,Story Points,Created Date,Target Date,Closed Date,Changed Date",
         "1{n}1,Bug,Closed,{few},{t:%m/%d/%Y %I:%M:%S %p},,{after:%m/%d/%Y %I:%M:%S %p},{after}"),
        ("datetime,machineID,failure", "{t:%F} 06:00:00,1{unit},comp{few}"),
        # The layouts of Zabbix's problems, PagerDuty's incidents, a status page and Bugzilla.
        ("Severity,Time,Recovery time,Status,Host,Problem,Duration,Ack,Actions,Tags",
         "High,{t},{after},RESOLVED,h{unit},Agent is away,35m,No,,"),
        ("id,incident_number,description,service_name,created_on,resolved_on,seconds_to_resolve,auto_resolved,"
         "escalation_count,acknowledge_count,urgency", "Q{n}ZX,4{n},Down,api,{t},{after},21{n},{unit},{few},1,high"),
        ("id,name,status,impact,created_at,started_at,resolved_at,updated_at",
         "k{n}x,Slow,resolved,minor,{t},{t},{after},{after}"),
        ("Bug ID,Type,Product,Component,Status,Resolution,Summary,Changed,Opened",
         "181{n},defect,Core,DOM,RESOLVED,FIXED,Hangs,{after},{t}"),
    ],
)  # fmt: skip
def test_the_cells_settle_it(header, row):
    assert monthly(export(header, row)) == [[2, 3, 2]]


def test_the_strongest_claim_wins_each_role():
    text = export(
        "Created,Project lead,Project name,OS version,Affects Version/s,Fix Version/s,Downtime end",
        "{t},p{unit},Gateway,1{few},2.1,2.2,{after}",
    )
    log = read(text)
    assert (log.product.names, log.version.names, next(log.failures()).restored.minute) == (["Gateway"], ["2.1"], 49)


def test_a_package_names_the_product_unless_the_user_does():
    text = lines("Date,Package Name,Daily Crashes,Daily ANRs / 2025-01-01,org.x,2,1 / 2025-01-02,org.x,3,0")
    assert (counts(text), counts(text, product="x")) == ({"org.x": ("2025-01", [5])}, {"x": ("2025-01", [5])})


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("time,device,retry count", "{t},d{unit},{few}"),
        ("date,device,Qty in stock", "{t:%F},d{unit},1{n}"),
        ("date,device,errors", "{t:%F},d{unit},{code}"),
        ("number,opened,linked incidents", "INC0{n},{t},1{few}"),
        # Opsgenie's alerts
        ("Alert ID,Alias,TinyID,Message,Status,CreatedAt,CreatedAtDate,Count,Owner",
         "f{n}-a,x,9{n},Full,closed,{epoch}000,{t},3,"),
    ],
)  # fmt: skip
def test_a_figure_of_single_events_is_not_summed_unasked(header, row):
    text = export(header, row)
    assert monthly(text, shape=advised(text, "--shape")[0]) == [[2, 3, 2]]
    assert monthly(text, failures_column=advised(text, "--failures-column")[0]) != [[2, 3, 2]]


@pytest.mark.parametrize(
    "header", ["Qty sold,RMAs", "Number of customers,Complaints", "Quantity,Rejected", "Order count,Units returned"]
)
def test_a_count_of_something_else_has_rivals(header):
    text = lines(f"Month,{header} / 2025-01,900,2 / 2025-02,950,3 / 2025-03,870,2")
    assert monthly(text, failures_column=advised(text, "--failures-column")[1]) == [[2, 3, 2]]


@pytest.mark.parametrize(
    "header", ["Session count,Crash count", "devices,RMA count", "Units shipped,Returned", "Bugs closed,Bugs opened"]
)
def test_a_count_with_no_equal(header):
    assert monthly(lines(f"Month,{header} / 2025-01,900,2 / 2025-02,950,3 / 2025-03,870,2")) == [[2, 3, 2]]


@pytest.mark.parametrize("header", ["Install date,Returned", "Purchase date,Claim date", "date,failed"])
def test_dates_that_tie_and_differ(header):
    text = export(header, "{before:%F},{t:%F}")
    assert [[2, 3, 2]] in [monthly(text, time_column=name) for name in advised(text, "--time-column")]


def test_columns_of_one_name_are_advised_by_number():
    text = export("Created,Affects Version/s,Affects Version/s", "{t},2.1,2.{unit}")
    assert monthly(text, version_column=advised(text, "--version-column")[0]) == [[2, 3, 2]]


@pytest.mark.parametrize(
    ("header", "rows"),
    [
        ("time,host,state", ["{t},h{unit},PROBLEM", "{after},h{unit},RESOLVED"]),
        ("Zeit,Gerät,Meldung", ["{t},h{unit},gekommen", "{after},h{unit},gegangen"]),
        ("time,alert,action", ["{t},a{n},trigger", "{after},a{n},resolve"]),
        ("time,node,event", ["{t},h{unit},link lost", "{after},h{unit},link back"]),
        ("date,node,status", ["{t:%F},h{unit},open", "{t:%F},h{unit},closed"]),
        ("time,node,active", ["{t},h{unit},1", "{after},h{unit},0"]),
        ("Created,Tracker,Subject", ["{t},Bug,x", "{before},Support,y", "{before},Feature,y"]),
        ("Created,Work Item Type", ["{t},Defect", "{before},User Story"]),
        ("time,job,result", ["{t},j,FAIL", "{before},j,completed"]),
        ("time,incident,status", ["{t},i{n},investigating", "{after},i{n},monitoring", "{after},i{n},resolved"]),
        ("start,end,type", ["{t},{after},Unplanned", "{before},{before},Planned"]),
        ("time,host,success", ["{t},h{unit},false", "{before},h{unit},true"]),
        ("time,level", ["{t},ERROR", "{before},WARN"]),
        # Crashlytics in BigQuery
        ("event_id,is_fatal,error_type,event_timestamp", ["e{n}f,true,FATAL,{t} UTC", "e{n}g,false,NON_FATAL,{t} UTC"]),
        ("start,impact", ["{t},major", "{before},maintenance"]),
        # UptimeRobot's log and Windows's Event Viewer
        ("Event,Monitor,Date-Time,Reason,Duration (in mins.)", ["Down,api,{t},Timeout,35", "Up,api,{after},OK,900"]),
        ("Level,Date and Time,Source,Event ID,Task Category",
         ["Error,{t},Disk,7,None", "Information,{before},SPP,16384,None"]),
    ],
)  # fmt: skip
def test_rows_that_are_no_failures_are_refused_with_the_option_to_paste(header, rows):
    text = export(header, *rows)
    assert monthly(text, where=advised(text, "--where")) == [[2, 3, 2]]
    assert "--where" in " ".join(read(text, shape="log").warnings)


def test_the_states_of_tickets_and_the_causes_of_failures_are_no_other_rows():
    states = ["Open", "Resolved"] * 4
    text = "Key,Created,Status,cause\n" + "".join(
        f"A-{n},{time},{states[n]},{('bug', 'power')[n % 2]}\n" for n, time in enumerate(TIMES)
    )
    assert monthly(text) == [[2, 3, 2]]


@pytest.mark.parametrize(("name", "values"), [("result", "failed timeout"), ("category", "bug hardware")])
def test_failures_may_go_by_any_name(name, values):
    rows = [f"{time},{values.split()[n % 2]}" for n, time in enumerate(TIMES)]
    assert monthly("\n".join([f"time,{name}", *rows])) == [[2, 3, 2]]


def test_a_metric_at_even_steps():
    start = datetime.fromisoformat("2025-01-01")
    text = "time,host,type,v\n" + "".join(f"{start + timedelta(hours=6 * n)},a,oom,{n % 2}\n" for n in range(124))
    assert counts(text, failures_column=advised(text, "--failures-column")[0]) == {"": ("2025-01", [62])}


def test_a_row_for_each_drive_and_day():
    """Backblaze's layout."""
    rows = [f"2025-01-{day:02},Z{n}1,ST4000,4000787030016,{int(day == n)},{day}" for day in range(1, 9) for n in (3, 5)]
    text = "\n".join(["date,serial_number,model,capacity_bytes,failure,smart_9_raw", *rows])
    assert counts(text, failures_column=advised(text, "--failures-column")[0]) == {"ST4000": ("2025-01", [2])}


def daily(header, row):
    days = [date(2025, 1, 1) + timedelta(n) for n in range(90)]
    return "\n".join([header, *(row.format(day=day, k=sum(t.date() == day for t in TIMES)) for day in days)])


def test_devices_that_crashed_are_no_exposure():
    """App Store Connect's layout."""
    header = "Date,App Name,App Apple Identifier,App Version,Device,Platform Version,Crashes,Unique Devices"
    [affected], [fleet] = (
        read(daily(header, "{day},Meter,1234567890,2.1,iPhone,iOS 17.2,{k}," + devices)).releases
        for devices in ("{k}", "5{k}")
    )
    assert (affected.title, affected.counts, affected.exposure) == ("Meter 2.1", [2, 3, 2], None)
    assert fleet.exposure[0] == 50 * 31 + 2


def test_rows_of_one_day_that_differ_in_an_unused_column():
    text = daily("Date,App Version,Platform Version,Crashes", "{day},2.1,iOS 17,{k}\n{day},2.1,iOS 18,0")
    assert_refused(text, "differ in 'Platform Version'", "--where", "--repeated sum")
    assert monthly(text, repeated="sum") == monthly(text, where="Platform Version=iOS 17") == [[2, 3, 2]]


def test_a_version_code_is_a_version():
    """Play Console's layout."""
    text = daily("Date,Package Name,App Version Code,Daily Crashes,Daily ANRs", "{day},org.x,136,{k},1")
    assert counts(text) == {"org.x 136": ("2025-01", [2, 3, 2])}


def test_a_metric_under_rows_of_annotations():
    """InfluxDB's layout."""
    text = daily(
        "#group,false,false,true,true,false,false,true\n"
        "#datatype,string,long,dateTime:RFC3339,dateTime:RFC3339,dateTime:RFC3339,long,string\n"
        "#default,_result,,,,,,\n,result,table,_start,_stop,_time,_value,_field",
        ",,0,2025-01-01T00:00:00Z,2025-04-01T00:00:00Z,{day}T00:00:00Z,{k},crashes",
    )
    assert monthly(text, failures_column=advised(text, "--failures-column")[-1]) == [[2, 3, 2]]


@pytest.mark.parametrize(
    "header", ["Start date,Start time,End date,End time", "Malfunct. start,Start Malfn (T),Malfunct.end,Malfn end (T)"]
)
def test_both_ends_of_an_outage_may_have_a_column_for_the_time_of_day(header):
    log = read(export(header, "{t:%F},{t:%R},{after:%F},{after:%R}"))
    assert [(row.restored - row.time).seconds // 60 for row in log.failures()] == list(range(35, 42))


def test_a_weak_claim_with_no_rival_gets_a_note():
    assert "'Purchase date' is taken" in read(export("serial,Purchase date", "s{n},{t:%F}")).warnings[0]
    assert "'Qty shipped' is taken" in read(lines("Month,Qty shipped / 2025-01,900 / 2025-02,950")).warnings[0]
    assert read(lines("Month,Failures,Uptime % / 2025-01,9,99.5 / 2025-02,5,99.9")).releases[0].exposure is None


def test_where_keeps_and_drops_rows():
    text = export("time,site,Issue Type", "{t},north,Bug", "{t},south,Bug", "{t},west,bug", "{t},north,Story")
    assert monthly(text, where={"issue type": "BUG", "site": ["north", "west"]}) == [[4, 6, 4]]
    assert monthly(text, where="site=north", where_not=["3=Story"]) == [[2, 3, 2]]
    outcome = failcast("forecast", save(text), "--where", "site=south", "--as-of", "2025-04-01", "--json")
    assert (outcome.json()["series"][0]["counts"], "7 of 28 rows kept" in outcome.err) == ([2, 3, 2], True)
    assert_refused(text, "leaves no row", "'north' (14)", where="site=east")
    assert_refused(text, "no column 'place'", "'site'", where="place=north")
    assert "COLUMN=VALUE" in failcast("forecast", save(text), "--where", "site", status=2).err
    assert "has no 'Storey'" in " ".join(read(text, where_not="3=Storey", shape="log").warnings)


def test_where_sees_names_as_people_do():
    text = lines("version,month,failures / Ｖ2.,2025-01,2 / ,2025-02,3 / ,2025-03,2 / v3,2025-01,9")
    assert monthly(text, where="version=v2") == [[2, 3, 2]]


@pytest.mark.parametrize(
    "text",
    [
        "Year,Nov,Dec,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct / 2023,,,,,,,,,,,9,8 / 2024,7,6,5,,,,,,,,,",
        ",Nov,Dec,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct / FY24,7,6,5,,,,,,,,, / FY23,,,,,,,,,,,9,8",
        "Fiscal year,Month,Failures / 2023/24,Sep,9 / 2023/24,Oct,8 / 2024/25,Nov,7 / 2024/25,Dec,6 / 2024/25,Jan,5",
        "year,month,failures / 2023,9,9 / 2023,10,8 / 2023,11,7 / 2023,12,6 / 2023,1,5",
    ],
)
def test_a_fiscal_year_runs_on_past_december(text):
    assert counts(lines(text), start="2023-09") == {"": ("2023-09", [9, 8, 7, 6, 5])}


@pytest.mark.parametrize(
    "text",
    [
        "month,cumulative / 2024-10,9 / 2024-11,17 / 2024-12,24 / 2025-01,6 / 2025-02,11",
        "month,Faults (year to date) / 2025-01,9 / 2025-02,17 / 2025-03,24 / 2025-04,6 / 2025-05,11",
    ],
)
def test_a_total_that_starts_again_each_year(text):
    assert counts(lines(text))[""][1] == [9, 8, 7, 6, 5]


def test_a_total_that_only_dips_in_january_has_not_started_again():
    assert_refused(lines("month,cumulative / 2024-11,17 / 2024-12,24 / 2025-01,23 / 2025-02,30"), "row 4", "below")


def test_a_version_reads_as_the_workbook_shows_it():
    book = workbook(
        Data=[["month", "version", "failures"], ["2025-01", 1.1, 4], ["2025-01", 1.1, 5], ["2025-01", 2, 6]]
    )
    book["Data"]["B3"].number_format = book["Data"]["B4"].number_format = "0.00"
    assert list(counts(book)) == ["1.1", "1.10", "2.00"]
    assert "stored as numbers" in read(workbook(Data=[["month", 1.1, 1.2], ["2025-01", 4, 5]])).warnings[0]
