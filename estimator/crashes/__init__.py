"""Which crashes a fleet has, and whether each is new, ongoing, fixed or back."""
