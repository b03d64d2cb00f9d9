"""What people call their columns, in English and Ukrainian, with some Russian, German, French and Spanish."""

import re
import unicodedata
from enum import IntEnum
from functools import lru_cache
from itertools import pairwise
from typing import Literal, NamedTuple

from ingest.files.options import Role
from storage.domain.periods import Period


def word_set(text: str) -> frozenset[str]:
    return frozenset(text.split())


# Whole names, without spaces. The first of each role is ours, and wins over the others.
NAMES = {
    Role.TIME: """time month period date timestamp datetime day week down ts t m ft yearmonth ym yyyymm when interval
        occurred occurredat start started begin from created createdat opened reported logged detected epoch
        months weeks days місяць місяці період дата час день тиждень датачас датаічас датайчас доба інтервал
        початок месяц период время неделя monat datum zeit woche zeitraum mois semaine période mes fecha semana
        miesiąc""",
    Role.YEAR: "year yr fy рік год jahr année año rok",
    Role.FAILURES: """failures km k fc count counts n crashes errors faults defects bugs incidents exceptions outages
        failed fails reboots resets restarts issues problems panics qty quantity events occurrences випадки випадків
        відмови відмов збої збоїв помилки помилок кількість ксть дефекти дефектів аварії аварій інциденти інцидентів
        несправності несправностей падіння падінь отказы отказов сбои сбоев ошибки ошибок количество
        ausfälle ausfaelle fehler anzahl störungen abstürze pannes erreurs défaillances fallos fallas errores awarie""",
    Role.CUMULATIVE: """cumulative cfc cum cumul cumulated cumsum accumulated runningtotal sofar todate ytd mtd nm
        накопичено накопичені накопичена накопичених накопичувальна накопичувальний накопиченим наростаючим
        наростаючий зпочатку кумулятивна кумулятивні кумулятивно накопленные накоплено нарастающим kumuliert cumulé""",
    Role.EXPOSURE: """exposure devicedays nodedays unitdays devicehours devicemonths sessions usage devices nodes units
        fleet fleetsize installs installed installedbase installations users uptime operatinghours testhours
        експозиція напрацювання наробіток пристроїв пристрої пристроєдні пристроєднів вузлів сесії сесій парк
        наработка устройств geräte""",
    Role.EFFORT: "effort personhours manhours staffhours cpuhours persondays mandays зусилля трудовитрати людиногодини",
    Role.LENGTH: "length it intervallength довжина",
    Role.BETWEEN: "between if tbf tbe ttf interfailure interarrival gap sincelast між между",
    Role.SERIES: "series dataset ряд серія",
    Role.PRODUCT: """product app application project system software model
        продукт виріб застосунок додаток система проєкт проект модель изделие produkt produit producto""",
    Role.VERSION: """version firmware release fw ver build revision rev sw
        версія версії прошивка прошивки реліз релізу випуск збірка версия релиз versión wersja""",
    Role.DEVICE: """device node host hostname sensor unit serial sn imei mac mote station machine deveui
        пристрій пристрою вузол вузла датчик датчика сенсор серійний устройство узел gerät appareil dispositivo""",
    Role.KIND: """kind type category cause reason class event code error failure fault exception crash
        тип вид категорія причина код відмова помилка збій typ ursache""",
    Role.RESTORED: """restored up recovered resolved repaired end ended until closed recovery restore fixed to
        fix resolve resolution repair cleared solved patched
        відновлено відновлення усунено кінець завершення восстановлено""",
    Role.MEASUREMENT: """temperature temp humidity voltage battery light pressure rssi lqi snr wind radiation moisture
        rain reading measurement ppm co2 concentration температура вологість напруга тиск показник показання""",
    Role.OTHER: """id index idx no nr row unnamed fn number num seq ticket key uuid severity priority level duration
        downtime note notes comment comments description message summary family rate ratio percent pct share mean avg
        average mtbf mttr forecast predicted expected target planned limit cost updated modified changed line port pid
        thousands millions тис
        номер пп зп примітка примітки коментар опис тривалість частка відсоток середнє прогноз план інтенсивність""",
}
ROLES = {name: role for role, names in NAMES.items() for name in names.split()}
OURS = {"time", "month", "period", "date", *(names.split()[0] for names in NAMES.values())}
ONLY_ALONE = word_set("t m k n up down to from if it no when rev sw km nm ft days months weeks")
COUNT_WORDS = word_set("count counts number num no n nb qty quantity total кількість ксть число количество anzahl")
ID_WORDS = word_set("id no nr number num name номер назва")
# "Open bugs" are no new failures, and "users affected" no exposure.
QUALIFIERS = word_set("affected impacted open unresolved remaining backlog залишилося")
NEGATIONS = word_set("without free без")
USE_WORDS = word_set("days hours months active дні днів годин години")
TOTALS = word_set(
    """total totals grandtotal subtotal sum all overall average mean avg разом всього усього загалом підсумок сума
    середнє итого всего gesamt summe insgesamt somme suma razem"""
)
PER_NUMBER = re.compile(r"(/|\bна) ?10+\b(?![./-])")  # "failures/1000 devices"
WORKING = re.compile(
    r"up|ok|online|pass(ed)?|succe(ss(ful)?|eded)|healthy|recovered|info(rmation)?|debug|(re)?connected|reachable|"
    r"(\w+ )?maintenance|(planned|scheduled|preventive) \w+|працює|норма|успішно",
    re.I,
)
TICKET_FAILURES = re.compile("bug|defect|incident|fehler|дефект|інцидент", re.I)
TICKET_OTHERS = re.compile(
    r"(\w+[- ])?(story|task|epic|feature|enhancement|improvement|request|question|spike)|"
    r"planned|scheduled|preventive|pm|transaction",
    re.I,
)
MAY_BE_TOTAL = re.compile("|".join(TOTALS))
REMARK_WORDS = word_set("note notes comment comments remark remarks description примітка примітки коментар опис")
PERIOD_WORDS = {
    Period.MONTH: "month months m ym yearmonth yyyymm місяць місяці місяця месяц monat mois mes miesiąc",
    Period.WEEK: "week weeks wk w тиждень тижня неделя woche semaine semana",
    Period.DAY: "day days день доба дня tag",
}
UNIT_WORDS = {  # by the hours in one
    1 / 3_600_000: "ms milliseconds мс",
    1 / 3600: "s sec secs seconds с сек секунд секунди",
    1 / 60: "min mins minutes хв хвилин хвилини",
    1.0: "h hr hrs hours годин години",
    Period.DAY.hours: "days днів дні діб",
    Period.WEEK.hours: "weeks тижнів тижні",
    Period.MONTH.hours: "months місяців місяці",
    2190.0: "quarter quarters qtr квартал квартали",
    8760.0: "year years рік років роки",
}
FleetUnit = Literal["devices", "device-days"]
FLEET_UNITS: dict[FleetUnit, frozenset[str]] = {  # names of exposure, without spaces and the words below
    "devices": word_set(
        "devices nodes units fleet fleetsize installedbase пристроїв пристрої вузлів парк устройств geräte"
    ),
    "device-days": word_set("exposure devicedays nodedays unitdays пристроєдні пристроєднів"),
}
IN_THE_FLEET = word_set("of in the active deployed service field")
# A name of several words takes the first of these roles that any of its words has.
PRECEDENCE = (
    *(Role.BETWEEN, Role.EFFORT, Role.LENGTH, Role.MEASUREMENT, Role.RESTORED, Role.TIME, Role.YEAR),
    *(Role.VERSION, Role.FAILURES, Role.KIND, Role.EXPOSURE, Role.DEVICE, Role.PRODUCT, Role.SERIES),
)
FAILURE_WORDS = word_set("failure error fault crash exception defect bug incident outage reboot event")
OF_A_FAILURE = word_set("downtime alert alarm ticket problem fail")  # before "start" or "date"
OF_A_PLAN = word_set("updated modified changed target planned expected forecast predicted")
NEUTRAL = word_set("at on of in the and utc gmt local first report creation occurrence open found affects affected")
# A column that is named only by these, such as "has failed" or "failure mode", says whether its row is a failure.
FAILED_WORDS = word_set(
    "failure fail failed fault faulty faulted defect defective error errored crash crashed broken відмова збій ausfall"
)
FLAG_WORDS = word_set("is has had was did flag found detected occurred observed confirmed indicator mode y n yes no")
PACKAGES = word_set("package packagename bundleid")


class Rank(IntEnum):
    """How much a name says; the lowest says most."""

    OURS = 0
    SYNONYM = 1
    PHRASE = 2  # the name contains one of ours, or a synonym
    HINT = 3  # it also has a word that may change its sense: "install date", "project lead", "qty shipped"


class Meaning(NamedTuple):
    role: Role
    rank: Rank


def words(name: str) -> list[str]:
    name = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])|(?<=[a-z]{2})(?=ID\b)", " ", unicodedata.normalize("NFKC", name[:200]))
    if re.search("[а-я]", name := name.lower()):
        name = name.replace("i", "і")  # old code pages and keyboards have no Ukrainian і
    return [part for word in re.findall(r"[^\W_]+", name) for part in _parts(word)]


def _parts(word: str) -> tuple[str, ...]:
    """Split a word such as "nodenum" or "deviceid", which joins a device's name to a word for its id."""
    for ending in ID_WORDS:
        if ROLES.get(stem := word.removesuffix(ending)) is Role.DEVICE and stem != word:
            return stem, ending
    return (word,)


def plain(name: str) -> str:
    """Return a name without case, spacing or punctuation."""
    return "".join(words(name))


def is_total(cell: str) -> bool:
    """Return whether the cell reads like "Total", "Grand total:" or "Разом за 2025"."""
    found = words(cell)
    return bool(found) and ("".join(found) in TOTALS or found[0] in TOTALS - {"all"} or found[-1] == "total")


def is_subtotal(name: str) -> bool:
    """Return whether a name marks a subtotal.

    "Total" and "2.1 Total" do, but a product called "Total Station" does not.
    """
    found = words(name) if MAY_BE_TOTAL.search(name.lower()) else []
    return bool(found) and (found[-1] == "total" or "".join(found) in TOTALS)


def period_named(name: str) -> Period | None:
    found = set(words(name))
    return next((period for period, names in PERIOD_WORDS.items() if found & set(names.split())), None)


def fleet_unit(name: str) -> FleetUnit | None:
    """Return what a column of exposure counts, if that tells the time in service. Sessions, for one, do not."""
    core = "".join(word for word in words(name) if word not in COUNT_WORDS | IN_THE_FLEET)
    return next((unit for unit, names in FLEET_UNITS.items() if core in names), None)


def hours_named(name: str) -> float | None:
    """Return the unit of time that a name such as "TBF (min)" states."""
    found = set(words(name))
    return next((hours for hours, names in UNIT_WORDS.items() if found & set(names.split())), None)


@lru_cache(maxsize=4096)
def meaning(name: str) -> Meaning | None:
    """Return the role that a column's name suggests and how strongly, or None."""
    if name.strip() in ("#", "№") or "%" in name:
        return Meaning(Role.OTHER, Rank.SYNONYM)
    if role := ROLES.get(whole := plain(name)):
        return Meaning(role, Rank.OURS if whole in OURS else Rank.SYNONYM)
    if whole in PACKAGES:
        return Meaning(Role.PRODUCT, Rank.HINT)
    found = words(name)
    pairs = {first + second for first, second in pairwise(found)}
    roles = {ROLES[word] for word in {*found, *pairs} - ONLY_ALONE - COUNT_WORDS - ID_WORDS if word in ROLES}
    if Role.CUMULATIVE not in roles and (role := ROLES.get(plain(re.sub(r"[(\[,].*", "", name)))):  # "time (UTC)"
        roles = roles if Role.OTHER in roles else {role}
    role = _role_of_phrase(found, roles, name)
    if NEGATIONS.intersection(found) or (role in (Role.FAILURES, Role.EXPOSURE) and QUALIFIERS.intersection(found)):
        role = Role.OTHER
    if role is Role.FAILURES:
        return Meaning(role, Rank.PHRASE if names_failure(name) or set(found) <= COUNT_WORDS else Rank.HINT)
    unknown = role in (Role.PRODUCT, Role.VERSION, Role.DEVICE) and set(found) - ROLES.keys() - ID_WORDS - NEUTRAL - {
        "s"
    }
    return Meaning(role, Rank.HINT if unknown else Rank.PHRASE) if role else None


def names_failure(name: str) -> bool:
    found = set(words(name)) - COUNT_WORDS
    return any(word in FAILURE_WORDS or ROLES.get(word) is Role.FAILURES for word in found)


def asks_if_failed(name: str) -> bool:
    """Return whether a column's name reads like "failure", "is_faulty" or "crashed?", and says nothing else."""
    found = set(words(name)) - FLAG_WORDS
    return bool(found) and found <= FAILED_WORDS


def date_meaning(name: str) -> Meaning | None:
    """Return what a name means above a column of dates, where "failed" is no count and "downtime start" no duration."""
    usual, found = meaning(name), set(words(name)) - NEUTRAL
    subject = {word for word in found if word.removesuffix("ed") in OF_A_FAILURE | FAILURE_WORDS or names_failure(word)}
    roles = {ROLES.get(word) for word in found - subject}
    # "Release date" and "updated" date something else.
    is_other = found & OF_A_PLAN or Role.VERSION in roles or not (subject or roles & {Role.TIME, Role.RESTORED})
    if usual and (usual.role in (Role.RESTORED, Role.YEAR) or (usual.role is not Role.TIME and is_other)):
        return usual
    if Role.RESTORED in roles:
        return Meaning(Role.RESTORED, Rank.PHRASE)
    if roles - {Role.TIME}:
        return Meaning(Role.TIME, Rank.PHRASE if subject else Rank.HINT)
    return Meaning(Role.TIME, Rank.OURS) if subject else usual or Meaning(Role.TIME, Rank.HINT)


def _role_of_phrase(found: list[str], roles: set[Role], name: str) -> Role | None:
    counted, identified = bool(COUNT_WORDS.intersection(found)), found[-1:] and found[-1] in ID_WORDS
    per_something_else = ("per" in found or PER_NUMBER.search(name)) and not period_named(name)
    if Role.OTHER in roles or per_something_else:
        return Role.OTHER
    if Role.CUMULATIVE in roles:
        roles = roles - {Role.TIME} if found[-2:] == ["to", "date"] else roles
        return Role.OTHER if roles & {Role.EXPOSURE, Role.EFFORT, Role.TIME} else Role.CUMULATIVE
    if Role.BETWEEN in roles:
        return Role.BETWEEN
    of_failures = Role.FAILURES in roles or bool(FAILURE_WORDS.intersection(found))
    if of_failures and counted and not identified:
        return Role.FAILURES
    is_raised = any(ROLES.get(word) is Role.TIME and word.endswith("ed") for word in found)
    if Role.FAILURES in roles and (period_named(name) or is_raised):  # "failures per month", "bugs opened"
        return Role.FAILURES
    if Role.DEVICE in roles and not identified and (counted or USE_WORDS.intersection(found)):
        return Role.EXPOSURE
    is_type = Role.KIND in roles and roles & {Role.DEVICE, Role.PRODUCT} and not of_failures
    if Role.TIME in roles if Role.VERSION in roles else is_type:
        return Role.OTHER  # "release date", "device type"
    if Role.TIME in roles and {"up", "to"}.intersection(found):
        return Role.RESTORED
    if identified and roles <= {Role.FAILURES, Role.KIND} and not period_named(name):
        return Role.OTHER  # "failure number"
    return next((role for role in PRECEDENCE if role in roles), Role.FAILURES if counted and found[1:] else None)
