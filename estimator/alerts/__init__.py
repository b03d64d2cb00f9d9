"""The alert rules: numbers in, findings out."""
