#!/bin/sh
# Write .env in the current folder, with a random password for each service of docker-compose.yml.
# With the argument `demo` the simulator gets one too, which lets it publish as any device.
set -eu
case "$*" in
    "") simulator="" ;;
    demo) simulator=MQTT_SIMULATOR_PASSWORD ;;
    *) echo "usage: sh deploy/make-env.sh [demo]" >&2; exit 2 ;;
esac

umask 077
touch .env
if [ -n "$(tail -c 1 .env)" ]; then echo >>.env; fi

# One that is set is kept: PostgreSQL and Grafana remember the password of their first start.
for name in POSTGRES_PASSWORD GRAFANA_PASSWORD PAGE_PASSWORD MQTT_FAILCAST_PASSWORD MQTT_TWIN_PASSWORD $simulator; do
    grep -q "^$name=." .env || echo "$name=$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')" >>.env
done
echo "The passwords are in .env." >&2
