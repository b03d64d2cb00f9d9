"""The forecast: a full, calibrated distribution of the counts to come."""
