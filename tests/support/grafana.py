"""A stand-in for Grafana: its HTTP API, held to the API description, and its way of running a dashboard's SQL."""

import base64
import json
import re
import threading
from datetime import UTC, datetime
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import psycopg
from jsonschema import Draft202012Validator
from psycopg.rows import dict_row

from tests.support.real_series import SHARED

TOKEN = "glsa_test_token"


def describe_faults(errors):
    """Grafana takes KeepLast for a rule's state on an error, though its published schemas leave it out."""
    return [
        f"{error.json_path}: {error.message}"
        for error in errors
        if not (error.json_path.endswith(".execErrState") and error.instance == "KeepLast")
    ]


class Grafana:
    """`faults` lists each request that the API description does not allow. Set `answer` to give one to all.

    The description is in ../shared. Without that folder, requests are answered but not validated.
    """

    def __init__(self, prefix=""):
        description = SHARED / "grafana/http-api-13.0.0.openapi.json"
        self.description = json.loads(description.read_text()) if SHARED.is_dir() else None
        self.folders, self.sources, self.dashboards, self.groups = {}, {}, {}, {}
        self.requests, self.faults = [], []
        self.prefix, self.answer, self.conflict = prefix, None, 409
        self.version = "13.0.0"
        self.logins = {f"Bearer {TOKEN}"}
        grafana = self

        class Handler(BaseHTTPRequestHandler):
            def respond(self):
                content = self.rfile.read(int(self.headers.get("Content-Length", 0)))
                status, body, headers = grafana.answer or (*grafana.handle(self, content), {})
                data = (body if isinstance(body, str) else json.dumps(body)).encode()
                self.send_response(status)
                for name, value in (
                    {"Content-Type": "application/json", "Content-Length": len(data)} | headers
                ).items():
                    self.send_header(name, value)
                self.end_headers()
                self.wfile.write(data)

            do_GET = do_POST = do_PUT = do_DELETE = respond

            def log_message(self, *_):
                pass

        self.server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server.server_port}{prefix}"

    def __enter__(self):
        threading.Thread(target=self.server.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self.server.shutdown()
        self.server.server_close()
        assert self.faults == []

    def add_user(self, name, password):
        self.logins.add("Basic " + base64.b64encode(f"{name}:{password}".encode()).decode())

    def connect(self):
        """A connection to PostgreSQL with nothing but what the data source says."""
        source = self.sources["failcast"]
        host, _, port = source["url"].rpartition(":")
        return psycopg.connect(
            host=host,
            port=port,
            user=source["user"],
            password=source["secureJsonData"]["password"],
            dbname=source["jsonData"]["database"],
            sslmode=source["jsonData"]["sslmode"],
            autocommit=True,
            row_factory=dict_row,
        )

    def handle(self, request, content):
        if request.headers["Authorization"] not in self.logins:
            return 401, {"message": "Invalid API key"}
        method, path = request.command.lower(), request.path.removeprefix(f"{self.prefix}/api")
        body = json.loads(content) if content else None
        self.requests.append((method, path))
        if self.description:
            self.faults += [f"{method} {request.path}: {fault}" for fault in self.check(method, path, body)]
        return self.route(method, path.split("/")[1:], body)

    def check(self, method, path, body):
        for template, operations in self.description["paths"].items():
            if re.fullmatch(re.sub(r"{\w+}", "[^/]+", template), path) and method in operations:
                if request := operations[method].get("requestBody"):
                    schema = request["content"]["application/json"]["schema"]
                    validator = Draft202012Validator(schema | {"components": self.description["components"]})
                    return describe_faults(validator.iter_errors(body))
                return []
        return ["no such operation"]

    def route(self, method, parts, body):
        match method, *parts:
            case "get", "health":
                return 200, {"database": "ok", "version": self.version}
            case "post", "folders":
                return self.create(self.folders, body, "title", self.conflict)
            case "post", "datasources":
                return self.create(self.sources, body, "name", 409)
            case "get", "datasources":
                return 200, [{"uid": uid, "name": source["name"]} for uid, source in self.sources.items()]
            case "put", "datasources", "uid", uid if uid in self.sources:
                self.sources[uid] = body
                return 200, {"message": "Datasource updated"}
            case "get", "datasources", "uid", uid, "health" if uid in self.sources:
                try:
                    self.connect().close()
                except psycopg.OperationalError as error:
                    return 400, {"status": "ERROR", "message": str(error)}
                return 200, {"status": "OK", "message": "Database Connection OK"}
            case "post", "dashboards", "db" if body["folderUid"] in self.folders:
                uid = body["dashboard"]["uid"]
                if uid in self.dashboards and not body.get("overwrite"):
                    return 412, {"status": "version-mismatch"}
                self.dashboards[uid] = body["dashboard"]
                return 200, {"status": "success", "uid": uid}
            case "put", "v1", "provisioning", "folder", folder, "rule-groups", name if folder in self.folders:
                if self.version.startswith("10."):  # which cannot create rules with given uids here
                    return 500, {"message": "Internal Server Error"}
                self.groups[name] = body
                return 200, body
        return 404, {"message": "Not found"}

    def create(self, known, body, name, conflict):
        if body["uid"] in known or any(other[name] == body[name] for other in known.values()):
            return conflict, {"message": "exists already"}
        known[body["uid"]] = body
        return 200, {"uid": body["uid"]}


class Viewer:
    """A dashboard as someone opens it. `choices` are options' texts; `url` holds values that the address forces."""

    def __init__(self, connection, dashboard, span=(2020, 2100), url=None, **choices):
        self.connection, self.dashboard = connection, dashboard
        self.span = [datetime(year, 1, 1, tzinfo=UTC).strftime("'%Y-%m-%dT%H:%M:%S.25Z'") for year in span]
        self.values, self.options = {}, {}
        for variable in dashboard["templating"]["list"]:
            name = variable["name"]
            self.options[name] = options = self._options(variable)
            if url and name in url:
                value = [url[name]] if variable.get("multi") else url[name]
            elif variable.get("multi"):
                value = [options[text] for text in choices.get(name, options)]
            elif name in choices:
                value = choices[name] if variable["type"] == "textbox" else options[choices[name]]
            else:
                value = next(iter(options.values()), "")
            self.values[name] = value

    def run(self, sql):
        return self.connection.execute(self.expand(sql)).fetchall()

    def panel(self, title, kind=None):
        [panel] = [one for one in self.dashboard["panels"] if one["title"] == title and kind in (None, one["type"])]
        return self.run(panel["targets"][0]["rawSql"])

    def stat(self, title):
        rows = self.panel(title, "stat")
        return next(iter(rows[0].values())) if rows else None

    def annotation(self, name):
        [found] = [one for one in self.dashboard["annotations"]["list"] if one["name"] == name]
        return self.run(found["target"]["rawSql"])

    def expand(self, sql):
        """Variables in the browser, then macros on the server, wherever they stand."""
        sql = re.sub(r"\$(\w+)", lambda match: self._quote(self.values.get(match[1], match)), sql)
        return re.sub(r"\$(__\w+)\(([^)]*)\)", self._macro, sql)

    def _options(self, variable):
        if variable["type"] != "query":
            return {text: text for text in variable["query"].split(",")}
        rows = self.run(variable["query"])
        assert rows, f"the variable {variable['name']} has no option"
        return dict((row["__text"], row["__value"]) if "__text" in row else [*row.values()] * 2 for row in rows)

    def _quote(self, value):
        if isinstance(value, re.Match):
            return value[0]
        if isinstance(value, list):
            return ",".join(f"'{self._quote(one)}'" for one in value)
        return value.replace("'", "''")

    def _macro(self, match):
        start, end = self.span
        return {"__timeFilter": f"{match[2]} BETWEEN {start} AND {end}", "__timeFrom": start, "__timeTo": end}[match[1]]
