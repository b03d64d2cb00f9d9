#!/bin/sh
# Start Mosquitto with the files beside this script, and with passwords from the environment:
#   MQTT_FAILCAST_PASSWORD (required), MQTT_TWIN_PASSWORD and MQTT_SIMULATOR_PASSWORD, or each with _FILE added.
# Devices that were added to `passwords` in the data folder are kept. Outside a container, set MOSQUITTO_DATA, and
# MOSQUITTO_LISTENER and MOSQUITTO_DEVICE_LISTENER as "PORT ADDRESS"; with only the first, devices get no port of their own.
set -eu
umask 077
here=$(cd "$(dirname "$0")" && pwd)
mkdir -p "${MOSQUITTO_DATA:=/mosquitto/data}"

secret() {
    if file=$(printenv "$1_FILE") && [ -n "$file" ]; then tr -d '\r' <"$file"; else printenv "$1" || true; fi
}

# Through a pipe, since a command's arguments can be seen by every user.
set_password() {
    grep -v "^$1:" passwords >passwords.new || true
    mv passwords.new passwords
    if [ -n "$2" ]; then printf '%s\n' "$2" "$2" | mosquitto_passwd passwords "$1" >/dev/null; fi
}

# The rules beside this script, and one for each account that is named <product>/<device>.
print_acl() {
    cat "$here/acl"
    awk -F: '$1 ~ "^[^/+#]+/[^/+#]+$" { printf "\nuser %s\ntopic write failcast/%s/+\n", $1, $1 }' passwords
}

# For as long as the broker runs, give such accounts their rule as they are added.
follow_accounts() {
    exec >/dev/null 2>&1
    while sleep 1 && kill -0 $$; do
        if [ acl -nt passwords ]; then continue; fi
        print_acl >acl.new
        if cmp -s acl.new acl; then touch acl; else cat acl.new >acl && kill -HUP $$; fi
        rm acl.new
    done
}

failcast=$(secret MQTT_FAILCAST_PASSWORD)
twin=$(secret MQTT_TWIN_PASSWORD)
simulator=$(secret MQTT_SIMULATOR_PASSWORD)
if [ -z "$failcast" ]; then
    echo "set MQTT_FAILCAST_PASSWORD: the broker has no default password" >&2
    exit 2
fi

cd "$MOSQUITTO_DATA"
touch passwords
set_password failcast "$failcast"
set_password twin "$twin"
set_password simulator "$simulator"
print_acl >acl

# Each connection is an open file, of which many systems allow 1,024 unless asked. Some are kept from the devices, or
# the broker could neither save its queue nor let failcast in.
ulimit -n "$(ulimit -H -n)" 2>/dev/null || true
files=$(ulimit -n)
if [ "$files" = unlimited ]; then connections=-1; else connections=$((files - 64)); fi

if [ -n "${MOSQUITTO_DEVICE_LISTENER:-}" ] || [ -z "${MOSQUITTO_LISTENER:-}" ]; then
    devices="s/^listener 1884\$/listener ${MOSQUITTO_DEVICE_LISTENER:-1884}/"
else
    devices='/^listener 1884$/,/^$/d'
fi
sed -e "$devices" -e "s/^listener 1883\$/listener ${MOSQUITTO_LISTENER:-1883}/" \
    -e "s/^max_connections -1\$/max_connections $connections/" "$here/mosquitto.conf" >running.conf

# Started as root, the broker turns into the user `mosquitto`.
if [ "$(id -u)" = 0 ]; then
    if [ -n "${MOSQUITTO_USER:-}" ]; then echo "user $MOSQUITTO_USER" >>running.conf; fi
    owner=${MOSQUITTO_USER:-mosquitto}
    chown -R "$owner:$(id -g "$owner")" . # it warns of files that have another group than its own
fi
PATH=$PATH:/usr/sbin:/usr/local/sbin
follow_accounts &
exec mosquitto -c running.conf
