"""The methods that count faults found twice."""

from typing import Annotated

import typer

from failcast.cli.commands.prerelease.assess.options import Confidence, answer
from failcast.cli.options.output import Json

Seeded = Annotated[int, typer.Option(help="The faults that were planted.")]
SeededFound = Annotated[int, typer.Option(help="The planted faults that testing found.")]
Found = Annotated[int, typer.Option(help="The native faults that testing found.")]


def mills(
    seeded: Seeded, seeded_found: SeededFound, found: Found, confidence: Confidence = 0.9, as_json: Json = False
) -> None:
    """Estimate the number of faults from the share of planted faults that testing found.

    Example: failcast assess mills --seeded 6 --seeded-found 5 --found 2

    Testing found 5 of 6 planted faults, so the 2 native ones stand for 6·2/5 = 2.4.
    """
    from estimator.prerelease.assess import recapture

    answer(recapture.mills(seeded, seeded_found, found, confidence), as_json)


def lipow(
    seeded: Seeded, seeded_found: SeededFound, found: Found, confidence: Confidence = 0.9, as_json: Json = False
) -> None:
    """Find the likeliest whole number of faults from planted faults.

    Example: failcast assess lipow --seeded 10 --seeded-found 4 --found 7

    Testing found 4 of 10 planted faults and 7 native ones; 10·7/4 rounds down to 17.
    """
    from estimator.prerelease.assess import recapture

    answer(recapture.lipow(seeded, seeded_found, found, confidence), as_json)


def two_teams(
    first: Annotated[int, typer.Option(help="The faults that the first team found.")],
    second: Annotated[int, typer.Option(help="The faults that the second team found.")],
    both: Annotated[int, typer.Option(help="Of those, the faults that both found.")],
    confidence: Confidence = 0.9,
    as_json: Json = False,
) -> None:
    """Estimate the number of faults from the overlap between two independent teams.

    Example: failcast assess two-teams --first 15 --second 25 --both 5

    The second team found a third of the first team's faults, so its 25 are a third of 75.
    """
    from estimator.prerelease.assess import recapture

    answer(recapture.two_teams(first, second, both, confidence), as_json)
