"""What the page, the reports and the terminal all show."""
