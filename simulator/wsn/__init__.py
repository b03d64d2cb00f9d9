"""A discrete-event model of a wireless sensor network that watches its environment."""
