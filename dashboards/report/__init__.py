"""Self-contained reports, and the chart for notebooks."""
