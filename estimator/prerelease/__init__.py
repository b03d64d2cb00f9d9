"""Estimates for a release that has no field data yet. The monitor imports none of this."""
