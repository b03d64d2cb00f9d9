"""The forecast of the running period and those after it, from the days so far."""
