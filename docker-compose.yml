# The whole monitor on one machine; see docs/operate/deployment.md.
#   sh deploy/make-env.sh && docker compose up --detach --build
name: failcast

x-server: &server
  restart: unless-stopped
  logging:
    options: {max-size: 10m, max-file: "5"}
    driver: json-file

x-failcast: &failcast
  <<: *server
  build: .
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  volumes: ["./deploy/failcast.toml:/etc/failcast.toml:ro"]

x-database: &database
  FAILCAST_CONFIG: /etc/failcast.toml
  FAILCAST_DB: postgresql://failcast@postgres:5432/failcast
  PGPASSWORD: ${POSTGRES_PASSWORD:?run sh deploy/make-env.sh} # outside the URL, so that it needs no escaping

x-broker: &broker
  FAILCAST_BROKER: mqtt://mosquitto:1883
  FAILCAST_MQTT_USERNAME: failcast
  FAILCAST_MQTT_PASSWORD: ${MQTT_FAILCAST_PASSWORD:?run sh deploy/make-env.sh}

x-checked: &checked
  interval: 15s
  timeout: 10s
  retries: 4
  start_period: 2m

services:
  mosquitto:
    <<: *server
    image: eclipse-mosquitto:2.0.22
    entrypoint: [sh, /mosquitto/config/start.sh]
    environment:
      MQTT_FAILCAST_PASSWORD: ${MQTT_FAILCAST_PASSWORD:?run sh deploy/make-env.sh}
      MQTT_TWIN_PASSWORD: ${MQTT_TWIN_PASSWORD:-} # without a password, these two cannot log in
      MQTT_SIMULATOR_PASSWORD: ${MQTT_SIMULATOR_PASSWORD:-}
    # Devices reach the listener that is meant for them; failcast's own stays inside.
    ports: ["${MQTT_ADDRESS:-127.0.0.1}:${MQTT_PORT:-1883}:1884"]
    volumes: ["./deploy/mosquitto:/mosquitto/config:ro", "mosquitto:/mosquitto/data"]
    ulimits:
      nofile: {soft: 524288, hard: 524288} # one for each device; from Docker Engine 29 the default is 1,024
    stop_grace_period: 1m # it saves its queue as it stops
    healthcheck:
      <<: *checked
      # A refusal shows that it is up and asks for a password, and puts none on a command line.
      test: [CMD-SHELL, "mosquitto_pub -L mqtt://127.0.0.1:1883/health -n 2>&1 | grep -qi 'not authori'"]

  postgres:
    <<: *server
    image: postgres:18.7
    environment:
      POSTGRES_USER: failcast
      POSTGRES_DB: failcast
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?run sh deploy/make-env.sh}
    volumes: ["postgres:/var/lib/postgresql"]
    shm_size: 256m
    stop_grace_period: 1m
    healthcheck:
      <<: *checked
      # Over TCP: while it first sets itself up, it answers on its socket alone.
      test: [CMD-SHELL, "pg_isready -d postgresql://failcast@127.0.0.1:5432/failcast"]

  grafana:
    <<: *server
    image: grafana/grafana:13.3.1
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?run sh deploy/make-env.sh}
      GF_SERVER_ROOT_URL: ${GRAFANA_URL:-http://127.0.0.1:${GRAFANA_PORT:-3000}}
      GF_PLUGINS_PREINSTALL_AUTO_UPDATE: "false" # keeps the PostgreSQL plugin that the pinned image came with
    ports: ["${WEB_ADDRESS:-127.0.0.1}:${GRAFANA_PORT:-3000}:3000"]
    volumes: ["grafana:/var/lib/grafana"]
    healthcheck:
      <<: *checked
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:3000/api/health"]

  ingest:
    <<: *failcast
    command: [ingest]
    environment:
      <<: [*database, *broker]
      FAILCAST_INGEST_HEALTH_FILE: /tmp/ingest.ok
    depends_on:
      mosquitto: {condition: service_healthy}
      postgres: {condition: service_healthy}
    healthcheck:
      <<: *checked
      test: [CMD-SHELL, "find /tmp/ingest.ok -mmin -1 | grep -q ."]

  estimator:
    <<: *failcast
    command: [estimate]
    environment:
      <<: [*database, *broker]
      FAILCAST_GRAFANA_URL: http://grafana:3000
      FAILCAST_GRAFANA_PASSWORD: ${GRAFANA_PASSWORD:?run sh deploy/make-env.sh}
      FAILCAST_GRAFANA_TOKEN: ${GRAFANA_TOKEN:-} # used in place of the password, if it is set
      FAILCAST_PAGE_URL: ${PAGE_URL:-http://127.0.0.1:${PAGE_PORT:-8080}}
    depends_on:
      mosquitto: {condition: service_healthy}
      postgres: {condition: service_healthy}
      grafana: {condition: service_healthy, required: false}
    healthcheck:
      <<: *checked
      test:
        - CMD
        - python
        - -c
        - |
          import os, psycopg
          state = psycopg.connect(os.environ["FAILCAST_DB"]).execute("SELECT estimator FROM monitor_health").fetchone()
          assert state == ("running",), state

  page:
    <<: *failcast
    command: [serve, --host, 0.0.0.0, --port, "8080"]
    environment:
      <<: *database
      FAILCAST_PAGE_PASSWORD: ${PAGE_PASSWORD:?run sh deploy/make-env.sh}
    ports: ["${WEB_ADDRESS:-127.0.0.1}:${PAGE_PORT:-8080}:8080"]
    depends_on:
      postgres: {condition: service_healthy}
    healthcheck:
      <<: *checked
      test: [CMD, python, -c, "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8080/healthz')"]

  simulator:
    <<: *failcast
    profiles: [demo]
    restart: "no"
    command: [simulate, fleet, --canary]
    environment:
      FAILCAST_BROKER: mqtt://mosquitto:1883
      FAILCAST_MQTT_USERNAME: simulator
      FAILCAST_MQTT_PASSWORD: ${MQTT_SIMULATOR_PASSWORD:-}
    depends_on:
      # The broker keeps reports for ingest only once it has subscribed.
      ingest: {condition: service_healthy}

volumes:
  grafana:
  mosquitto:
  postgres:
