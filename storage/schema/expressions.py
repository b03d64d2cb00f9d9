"""SQL expressions that queries and views share."""

from typing import Any

from sqlalchemy import ColumnElement, case


def counted_failures(reported: ColumnElement[Any], imported: ColumnElement[Any]) -> ColumnElement[Any]:
    """Return the larger of the two counts: `storage.domain.counts.counted_failures`, in SQL."""
    return case((reported > imported, reported), else_=imported)
