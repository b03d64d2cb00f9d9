"""The estimator's result types. They are the documented JSON, and survive a round trip through it."""
