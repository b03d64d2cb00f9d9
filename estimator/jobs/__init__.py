"""The scheduled run: the only part of the estimator that uses storage."""
