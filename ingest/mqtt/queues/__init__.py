"""The queues that the broker keeps for workers: their names, subscriptions, groups and removal."""
