"""Failures that a device shows only through its readings, such as a crash counter or an uptime.

A meter is one such number of one device. `follower` hands each signal to `restarts` or `link`, which compare it with
the device's `state` and give their results to a `Recorder`. `readings` and `uptimes` hold the arithmetic.
"""
