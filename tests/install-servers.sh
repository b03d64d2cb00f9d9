#!/bin/sh
# Installs whichever programs the tests need and cannot find. The tests start them themselves.
# With the argument `slow`, those of the slow tests too.
set -eu

PATH="$PATH:/usr/sbin:/usr/local/sbin"
for folder in /usr/lib/postgresql/*/bin; do PATH="$folder:$PATH"; done

missing=""
need() { # a package, then the programs of which any will do
    package=$1
    shift
    for program; do
        if command -v "$program" >/dev/null; then return; fi
    done
    missing="$missing $package"
}
need mosquitto mosquitto
need mosquitto-clients mosquitto_sub
need postgresql initdb
need prometheus-alertmanager prometheus-alertmanager alertmanager
need chromium chromium chromium-browser google-chrome
need collectd-core collectd
need openssl openssl
need git git
need g++ g++
need gcc-arm-none-eabi arm-none-eabi-gcc
if [ "${1:-}" = slow ]; then
    need nats-server nats-server
    need rabbitmq-server rabbitmq-server
    need pgbouncer pgbouncer
fi
[ -n "$missing" ] || exit 0

if ! command -v apt-get >/dev/null; then
    echo "The tests need these programs on the PATH:$missing. Install them, then run make test again." >&2
    exit 1
fi
sudo=$([ "$(id -u)" = 0 ] || echo sudo)
echo "Installing with apt:$missing" >&2
$sudo apt-get update -qq
# shellcheck disable=SC2086
$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing >/dev/null
