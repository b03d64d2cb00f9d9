"""A local HTTP server that records what is posted to it."""

import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


class Webhook:
    """Set `status`, a number or a function of the body, to make it refuse, or `delay` to make it slow.

    `received` holds the JSON bodies that it accepted, and `requests` counts them all.
    """

    def __init__(self):
        self.status, self.delay, self.received, self.requests = 200, 0, [], 0
        self.closed = threading.Event()
        hook = self

        class Handler(BaseHTTPRequestHandler):
            def do_POST(self):
                body = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
                status = hook.status(body) if callable(hook.status) else hook.status
                hook.requests += 1
                if status == 200:
                    hook.received.append(body)
                if hook.closed.wait(hook.delay):
                    return
                self.send_response(status)
                self.send_header("Content-Length", "0")
                self.end_headers()

            def log_message(self, *_):
                pass

        self.server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        self.address = f"127.0.0.1:{self.server.server_port}"
        self.apprise_url = f"json://{self.address}/hook"

    @property
    def titles(self):
        return [body["title"] for body in self.received]

    def __enter__(self):
        threading.Thread(target=self.server.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self.closed.set()
        self.server.shutdown()
        self.server.server_close()
