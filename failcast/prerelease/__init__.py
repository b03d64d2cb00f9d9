"""Reading what `assess` and `predict` are given. The monitor imports none of this."""
