"""How each model would have done on a history."""
