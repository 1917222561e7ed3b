"""A server on loopback that speaks Home Assistant's WebSocket API, as far as segbridge uses it.

wsproto does its framing. tests/peer checks its messages with Home Assistant's own client."""
import json
import socket
import socketserver
import threading
import time

from web_server import tls_context
from wsproto import ConnectionType, WSConnection, events
from wsproto.utilities import ProtocolError

TOKEN = "eyJhbGciOiJIUzI1NiJ9.a-test-token.Zm9yIHRoZSB0ZXN0cw"


class Refusal(Exception):
    """An action raises this to fail. Its arguments are the code and the message."""


class Peer(socketserver.BaseRequestHandler):
    """One connection. `home.lock` is held whenever it acts or sends."""

    def setup(self):
        self.home, self.framing = self.server, WSConnection(ConnectionType.SERVER)
        self.is_logged_in, self.is_silent, self.last_id, self.text = False, False, 0, ""
        self.entity_ids, self.templates = {}, {}  # Both are by the id of the subscription.
        self.request.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

    def handle(self):
        with self.home.lock:
            self.home.connected_at.append(time.monotonic())
            self.home.peers.append(self)
        try:
            if self.home.tls:
                self.request = self.home.tls.wrap_socket(self.request, server_side=True)
            while data := self.request.recv(65536):
                with self.home.lock:
                    self.framing.receive_data(data)
                    for event in self.framing.events():
                        self.take(event)
        except OSError:
            pass  # The client has hung up.
        finally:
            with self.home.lock:
                self.home.peers.remove(self)
                self.request.close()

    def write(self, event):
        try:
            if not self.is_silent:
                self.request.sendall(self.framing.send(event))
        except (OSError, ProtocolError):
            pass  # The connection is closing.

    def send(self, message):
        text = message if isinstance(message, str) else json.dumps(message, ensure_ascii=False)
        size = self.home.fragment or len(text)
        for at in range(0, len(text), size):
            if at:
                self.write(events.Ping(b"between"))
            self.write(events.TextMessage(text[at : at + size], True, at + size >= len(text)))

    def event(self, number, event):
        message = {"id": number, "type": "event", "event": event}
        self.send([{"id": 0, "type": "pong"}, message] if self.home.coalesces else message)

    def result(self, number, result=None):
        self.send({"id": number, "type": "result", "success": True, "result": result})

    def hang_up(self):
        try:
            socket.socket.shutdown(self.request, socket.SHUT_RDWR)
        except OSError:
            pass  # It is closed already.

    def take(self, event):
        if isinstance(event, events.Request):
            status = self.home.status if event.target == self.home.path else 404
            if status != 101:
                return self.write(events.RejectConnection(status_code=status))
            self.write(events.AcceptConnection())
            self.send({"type": "auth_required", "ha_version": "2026.8.0"})
        elif isinstance(event, events.Pong):
            self.home.pongs.append(bytes(event.payload))
        elif isinstance(event, events.CloseConnection):
            self.write(event.response())
            self.hang_up()
        elif isinstance(event, events.TextMessage):
            self.text += event.data
            if event.message_finished:
                message, self.text = json.loads(self.text), ""
                self.command(message) if self.is_logged_in else self.log_in(message)

    def log_in(self, message):
        self.home.logins.append(message.get("access_token"))
        self.is_logged_in = message == {"type": "auth", "access_token": self.home.token}
        if self.is_logged_in:
            return self.send({"type": "auth_ok", "ha_version": "2026.8.0"})
        self.send({"type": "auth_invalid", "message": "Invalid access token or password"})
        self.hang_up()

    def command(self, message):
        self.home.commands.append(message)
        number, before = message["id"], self.last_id
        self.last_id = max(number, before)
        try:
            if number <= before:
                raise Refusal("id_reuse", "An id must be above the last.")
            if not hasattr(self, "do_" + message["type"]):
                raise Refusal("unknown_command", "There is no such command.")
            keys = {key: value for key, value in message.items() if key not in ("id", "type")}
            getattr(self, "do_" + message["type"])(number, **keys)
        except Refusal as refusal:
            error = dict(zip(["code", "message"], refusal.args))
            self.send({"id": number, "type": "result", "success": False, "error": error})

    def do_ping(self, number):
        self.send({"id": number, "type": "pong"})

    def do_supported_features(self, number, features):
        self.result(number)

    def do_subscribe_entities(self, number, entity_ids=()):
        self.entity_ids[number] = entity_ids
        self.result(number)
        known = self.home.entities
        self.event(number, {"a": {id: known[id] for id in known if self.wants(number, id)}})

    def wants(self, number, id):
        return self.home.sends_all or not self.entity_ids[number] or id in self.entity_ids[number]

    def do_render_template(self, number, template, report_errors=False):
        if template not in self.home.templates:
            raise Refusal("template_error", "TemplateSyntaxError: unexpected end")
        self.templates[number] = template
        self.result(number)
        self.event(number, self.home.templates[template])

    def do_unsubscribe_events(self, number, subscription):
        if subscription not in {**self.entity_ids, **self.templates}:
            raise Refusal("not_found", "There is no such subscription.")
        self.entity_ids.pop(subscription, None)
        self.templates.pop(subscription, None)
        self.result(number)

    def do_call_service(
        self, number, domain, service, target=None, service_data=None, return_response=False
    ):
        if f"{domain}.{service}" not in self.home.actions:
            raise Refusal("not_found", f"There is no action {domain}.{service}.")
        action = self.home.actions[f"{domain}.{service}"]
        if action is not None:
            response = action()
            self.result(
                number,
                {"context": {"id": "c"}, **({"response": response} if return_response else {})},
            )


class HomeAssistant(socketserver.ThreadingTCPServer):
    """It uses TLS if it is given a folder for the keys."""

    allow_reuse_address = daemon_threads = True

    def __init__(self, keys=None):
        super().__init__(("127.0.0.1", 0), Peer)
        self.tls = keys and tls_context(keys)
        self.url = f"http{'s' if keys else ''}://127.0.0.1:{self.server_address[1]}"
        self.lock, self.peers = threading.RLock(), []
        self.entities, self.templates = {}, {}
        self.actions = {}  # Each gives its response. None stands for one that never answers.
        # A test changes these to make the server behave otherwise.
        self.token, self.path, self.status = TOKEN, "/api/websocket", 101
        self.fragment, self.coalesces, self.sends_all = 0, False, False
        # These say what clients have done.
        self.connected_at, self.logins, self.commands, self.pongs = [], [], [], []
        self.now = 1700000000.0

    def asked(self, kind):
        return [command for command in self.commands if command["type"] == kind]

    def push(self, id, event):
        for peer in self.peers:
            for number in peer.entity_ids:
                if peer.wants(number, id):
                    peer.event(number, event)

    def set(self, id, state, **attributes):
        """Gives the entity this state and just these attributes. The time goes on by a minute."""
        with self.lock:
            self.now += 60
            old = self.entities.get(id)
            self.entities[id] = new = {"s": state, "a": attributes, "c": "c", "lc": self.now}
            if old is None:
                return self.push(id, {"a": {id: new}})
            change = {"+": {"s": state, "lc": self.now}}
            if state == old["s"]:
                new.update(lc=old["lc"], lu=self.now)
                change = {"+": {"lu": self.now}}
            if added := {k: v for k, v in attributes.items() if (k, v) not in old["a"].items()}:
                change["+"]["a"] = added
            if gone := [key for key in old["a"] if key not in attributes]:
                change["-"] = {"a": gone}
            self.push(id, {"c": {id: change}})

    def remove(self, id):
        with self.lock:
            if self.entities.pop(id, None):
                self.push(id, {"r": [id]})

    def render(self, template, result=None, error=None, level="ERROR"):
        event = {"error": error, "level": level} if error else {"result": result, "listeners": {}}
        with self.lock:
            self.templates[template] = event
            for peer in self.peers:
                for number, text in peer.templates.items():
                    if text == template:
                        peer.event(number, event)

    def each_peer(self, step):
        with self.lock:
            for peer in self.peers:
                step(peer)

    def drop_connections(self):
        self.each_peer(Peer.hang_up)

    def fall_silent(self):
        """The connections that are open stay so, and never send again."""
        self.each_peer(lambda peer: setattr(peer, "is_silent", True))

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=[0.02], daemon=True).start()
        return self

    def __exit__(self, *error):
        self.shutdown()
        self.drop_connections()
        self.server_close()
