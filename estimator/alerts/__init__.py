"""The alert rules, a file for each: a product's snapshot in, what should be firing out."""
