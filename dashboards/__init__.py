"""What people see and receive: Grafana, the page, reports and notifications."""
