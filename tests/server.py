"""An archive on loopback that can be told to misbehave."""

import threading
import time
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        archive, name = self.server, self.path.lstrip("/")
        archive.requests.append((name, self.headers["User-Agent"], time.monotonic()))
        fault = archive.faults[name].pop(0) if archive.faults.get(name) else None
        if name not in archive.files:
            return self.send_error(404)
        body = {"html": b"<!DOCTYPE html><p>Busy", "wrong": b"other data"}.get(
            fault, archive.files[name]
        )
        self.send_response(429 if fault == "429" else 200)
        self.send_header("Retry-After", "1")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body[: len(body) // 2] if fault in ("cut", "stall") else body)
        if fault == "stall":
            archive.stalled.set()
            archive.closing.wait()

    def log_message(self, *_):
        pass


@contextmanager
def serving(files, faults=None):
    """`faults` lists, for each file, what goes wrong in its first requests."""
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as archive:
        archive.files, archive.faults, archive.requests = files, faults or {}, []
        archive.stalled, archive.closing = threading.Event(), threading.Event()
        archive.url = f"http://127.0.0.1:{archive.server_port}"
        threading.Thread(target=archive.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield archive
        finally:
            archive.closing.set()
            archive.shutdown()
