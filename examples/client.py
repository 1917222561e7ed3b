#!/usr/bin/env python3
"""Sets values over the service's socket and prints the result: client.py SOCKET main=21.5"""
import json
import socket
import sys


def main(path: str, *pairs: str) -> None:
    values = dict(pair.split("=", 1) for pair in pairs)
    with socket.socket(socket.AF_UNIX) as service:
        service.connect(path)
        lines = service.makefile("rw")
        for request in {"op": "set", "values": values}, {"op": "get"}:
            print(json.dumps(request), file=lines, flush=True)
            reply = json.loads(lines.readline())
            if not reply["ok"]:
                sys.exit(reply["error"])
    print(reply["shows"])


main(*sys.argv[1:])
