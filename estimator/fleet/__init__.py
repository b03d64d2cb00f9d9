"""One model of a fleet, which the gate, the alert rules, `explain`, the nowcast and the service figures share."""
