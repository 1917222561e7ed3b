"""A web server on loopback that a test fills with answers.

It uses TLS if it is given a folder for the keys."""
import ssl
import subprocess
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from product import until
from service import Service


def fetching(url, keys="", **options):
    """A service that shows what the address gives."""
    return Service(config=f"format: 1\nshow: {{main: {{http: '{url}'{keys}}}}}", **options)


def why(service):
    return until(lambda: service.get()["problems"])[0]["why"]


def tls_context(keys):
    """Makes a certificate for 127.0.0.1, as server.pem in the folder."""
    words = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test"
    words += " -addext subjectAltName=IP:127.0.0.1 -keyout server.key -out server.pem"
    subprocess.run(words.split(), cwd=keys, check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(keys / "server.pem", keys / "server.key")
    return context


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        path = self.path.partition("?")[0]
        self.server.requests.append((path, self.headers, time.monotonic()))
        answer = self.server.answers.get(path, (404, {}, ""))
        answer = answer(self) if callable(answer) else answer
        status, headers, body = answer if isinstance(answer, tuple) else (200, {}, answer)
        body = body if isinstance(body, bytes) else body.encode()
        self.send_response_only(status)
        usual = {"Date": self.date_time_string(), "Content-Length": len(body)}
        for name, value in {**usual, **headers}.items():
            if value is not None:
                self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    do_CONNECT = do_GET  # The server can stand in for a proxy, to see what reaches one.

    def log_message(self, *words):
        pass


class WebServer(ThreadingHTTPServer):
    request_queue_size = 64  # A connection that finds the queue full is tried again a second later.

    def __init__(self, answers, keys=None):
        super().__init__(("127.0.0.1", 0), Handler)
        self.answers, self.requests = answers, []
        self.url = f"http{'s' if keys else ''}://127.0.0.1:{self.server_port}"
        if keys:
            self.certificate = keys / "server.pem"
            self.socket = tls_context(keys).wrap_socket(self.socket, server_side=True)

    def asked(self, path="/"):
        """The headers of each request for the path."""
        return [headers for one, headers, _ in self.requests if one == path]

    def handle_error(self, *request):
        pass  # A client that refuses an answer hangs up.

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=[0.02]).start()
        return self

    def __exit__(self, *error):
        self.shutdown()
        self.server_close()
