"""Numbers as an alert says them."""


def amount(value: float) -> str:
    return f"{value:,.0f}" if value >= 10 else f"{value:.2g}"


def exact(value: float) -> str:
    return f"{value:,.12g}"


def failures(count: str) -> str:
    return f"{count} failure" if count == "1" else f"{count} failures"


def chance(probability: float) -> str:
    return "over 99 %" if probability > 0.99 else "under 1 %" if probability < 0.01 else f"{probability * 100:.0f} %"


def duration(hours: float) -> str:
    if hours < 2:
        return f"{hours * 60:.0f} minutes"
    return f"{hours:.0f} hours" if hours < 72 else f"{hours / 24:.0f} days"
