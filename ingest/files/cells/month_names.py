"""The months' names, in the forms that spreadsheets and people write them."""

from functools import lru_cache

LANGUAGES = (
    "january february march april may june july august september october november december",
    "січень лютий березень квітень травень червень липень серпень вересень жовтень листопад грудень",
    "січня лютого березня квітня травня червня липня серпня вересня жовтня листопада грудня",
    "январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь",
    "января февраля марта апреля мая июня июля августа сентября октября ноября декабря",
    "januar februar märz april mai juni juli august september oktober november dezember",
    "jänner feber mrz april mai juni juli august september oktober november dezember",
    "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
    "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
    "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
    "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
    "januari februari mrt april mei juni juli augustus september oktober november december",
    "styczeń luty marzec kwiecień maj czerwiec lipiec sierpień wrzesień październik listopad grudzień",
    "stycznia lutego marca kwietnia maja czerwca lipca sierpnia września października listopada grudnia",
)
MONTHS = {name: number for names in LANGUAGES for number, name in enumerate(names.split(), 1)} | {"maart": 3}


@lru_cache(maxsize=1024)
def month_number(word: str) -> int | None:
    """Return the month whose name is this word, or starts with it."""
    word = word.lower()
    numbers = {number for name, number in MONTHS.items() if name.startswith(word)}
    return numbers.pop() if len(word) >= 3 and len(numbers) == 1 else None
