"""How users change the grouping of failures."""

import re
from typing import Annotated

from msgspec import Meta, Struct

from storage.signatures.signature import shortened

OTHERS = "(other crashes)"  # the signature of those past the limit


class SignatureRule(Struct, kw_only=True, frozen=True, forbid_unknown_fields=True):
    pattern: Annotated[
        str,
        Meta(
            description="A regular expression to look for in a failure's signature, then its message and backtrace.",
            examples=["sensor (\\d+) timed out"],
            min_length=1,
        ),
    ]
    name: Annotated[
        str,
        Meta(
            description="The signature of the failures that match. `\\1` stands for the pattern's first group.",
            examples=["timeout of sensor \\1"],
            min_length=1,
        ),
    ]
    product: Annotated[str | None, Meta(description="The product; unset, all.", examples=["radio"])] = None

    def __post_init__(self) -> None:
        try:
            re.compile(self.pattern).sub(self.name, "")
        except (re.error, IndexError, OverflowError, RecursionError) as error:
            raise ValueError(f"the pattern {self.pattern!r} and the name {self.name!r} do not work: {error}") from None
        if not self.name.isprintable():
            raise ValueError(f"the name {self.name!r} has a control character; write it in single quotes")


class CrashSettings(Struct, kw_only=True, frozen=True, forbid_unknown_fields=True):
    """How failures are grouped. The database keeps these settings, so that every worker groups alike."""

    max_signatures: Annotated[
        int, Meta(description="The most signatures of one release. Later ones go under one name.", ge=1, le=100_000)
    ] = 1_000
    rules: list[SignatureRule] = []

    def apply(self, product: str, signature: str, message: str, backtrace: str) -> str:
        """Return the name that the first matching rule gives, or else the signature."""
        for rule in self.rules:
            for text in (signature, message, backtrace) if rule.product in (None, product) else ():
                if text and (match := re.search(rule.pattern, text)):
                    name = " ".join(match.expand(rule.name).replace("\0", "").split())
                    return shortened(name) or signature
        return signature
