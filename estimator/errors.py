class InputError(ValueError):
    """The numbers or options given cannot be estimated from. The message says why, and what to change."""
