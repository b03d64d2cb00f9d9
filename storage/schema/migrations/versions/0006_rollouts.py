"""The verdicts on roll-outs."""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"

ROLLOUT_STATUS = """
    SELECT s.id AS series_id, r.product, r.version, r.product || ' ' || r.version AS name, total.id AS product_id,
        r.baseline, earlier.id AS baseline_id, r.verdict, r.reason, r.cause, r.lacks, r.since, r.through, r.settled,
        r.devices, r.device_days, r.failures, r.silent, r.ratio, r.ratio_low, r.ratio_high,
        r.rate, r.rate_low, r.rate_high, r.baseline_rate, r.baseline_rate_low, r.baseline_rate_high,
        r.days_needed, r.devices_needed
    FROM rollouts r
    LEFT JOIN series s ON s.product = r.product AND s.version = r.version
    LEFT JOIN series total ON total.product = r.product AND total.version = ''
    LEFT JOIN series earlier ON earlier.product = r.product AND earlier.version = r.baseline
    WHERE s.status IS NULL OR s.status <> 'gone'
"""


def upgrade() -> None:
    texts, counts = (
        ("fingerprint", "document", "baseline", "verdict", "reason"),
        ("devices", "device_days", "failures", "silent"),
    )
    ranges = [name + end for name in ("ratio", "rate", "baseline_rate") for end in ("", "_low", "_high")]
    op.create_table(
        "rollouts",
        *(sa.Column(name, sa.Text, primary_key=True) for name in ("product", "version")),
        *(sa.Column(name, sa.Text, nullable=False) for name in texts),
        *(sa.Column(name, sa.Text) for name in ("cause", "lacks")),
        *(sa.Column(name, sa.Date) for name in ("since", "through")),
        sa.Column("settled", sa.Boolean, nullable=False),
        *(sa.Column(name, sa.BigInteger, nullable=False) for name in counts),
        *(sa.Column(name, sa.Double) for name in ranges),
        sa.Column("days_needed", sa.Integer),
        sa.Column("devices_needed", sa.BigInteger),
    )
    op.execute(f"CREATE VIEW rollout_status AS {ROLLOUT_STATUS}")
