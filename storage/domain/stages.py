"""The stages of a release's life in a fleet."""

from typing import Literal

Stage = Literal["rolling-out", "current", "superseded", "rolled-back"]
