#!/usr/bin/env python3
"""Draws a wave on a matrix of 32 by 8 dots, through the service's socket: draw.py SOCKET"""
import json
import math
import socket
import sys

wave = [round(3.5 + 3.5 * math.sin(x / 3)) for x in range(32)]
dots = ["".join("#" if y == height else "." for height in wave) for y in range(8)]
with socket.socket(socket.AF_UNIX) as service:
    service.connect(sys.argv[1])
    service.sendall(json.dumps({"op": "set", "values": {"main": {"dots": dots}}}).encode() + b"\n")
    print(service.makefile().readline(), end="")
