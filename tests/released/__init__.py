"""Recordings of each release, in a folder named for its commit, and the tests that hold today's code to them."""

from pathlib import Path

# Oldest first. Both call themselves 0.1.0; the manual calls the second 0.2.0. Their schemas are 0003 and 0009.
RELEASES = [Path(__file__).with_name(commit) for commit in ("82d9f60", "aa195c3")]
LATEST = RELEASES[-1]
