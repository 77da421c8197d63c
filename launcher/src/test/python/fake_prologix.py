"""An adapter with simulators at GPIB 19, 20 and so on: VERSION LOG tcp|SERIAL_PORT SOCKET_PORT..."""
import re
import select
import socket
import sys

import serial

VERSION, LOG, PLACE, *PORTS = sys.argv[1:]
LINE = re.compile(rb"((?:[^\r\n\x1b]++|\x1b.)*+)[\r\n]", re.DOTALL)
NAMES = {"clr": "clear", "trg": "trigger", "loc": "local", "llo": "lockout", "ifc": "abort"}


class Instrument:
    def __init__(self, port):
        self.port = int(port)
        self.clear()

    def clear(self):
        self.socket = socket.create_connection(("127.0.0.1", self.port))
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.replies = self.socket.makefile("rb")

    def has_reply(self, seconds):
        return bool(select.select([self.socket], [], [], seconds)[0])

    def listen(self, message):
        if self.has_reply(0):
            self.talk()  # New input destroys an unread reply.
        self.socket.sendall(message)

    def talk(self):
        reply = self.replies.readline()
        if reply.startswith(b"#"):
            digits = int(reply[1:2])
            reply += self.replies.read(3 + digits + int(reply[2:2 + digits]) - len(reply))
        return reply

    def poll(self):
        with socket.create_connection(("127.0.0.1", self.port)) as side:
            side.sendall(b"*STB?\n")
            return int(side.recv(16)) | 16 * self.has_reply(0)


instruments = {str(19 + n): Instrument(port) for n, port in enumerate(PORTS)}
settings = {"addr": "5", "auto": "1", "eos": "0", "eoi": "0", "read_tmo_ms": "1200"}


def obey(line, write):
    instrument = instruments.get(settings["addr"])
    if not line.startswith(b"++"):
        assert (settings["auto"], settings["eos"]) == ("0", "3")
        assert settings["eoi"] == ("0" if "AR488" in VERSION else "1")
        assert b"+" not in re.sub(rb"(?s)\x1b.", b"", line)
        if instrument:
            instrument.listen(re.sub(rb"(?s)\x1b(.)", rb"\1", line) + b"\n" * int(settings["eoi"]))
        return
    name, _, value = line[2:].decode().partition(" ")
    with open(LOG, "a") as log:
        print(NAMES.get(name, name), value, file=log)
    if name == "ver":
        write(VERSION.encode() + b"\r\n")
    elif name == "read":
        if instrument and instrument.has_reply(int(settings["read_tmo_ms"]) / 1000):
            write(instrument.talk())
    elif name == "spoll" and instrument:
        write(b"%d\r\n" % instrument.poll())
    elif name == "clr" and instrument:
        instrument.clear()
    elif value:
        settings[name] = value


def serve(read, write):
    pending = b""
    while data := read():
        pending += data
        while (b"\n" in data or b"\r" in data) and (line := LINE.match(pending)):
            pending = pending[line.end():]
            if line[1]:
                obey(line[1], write)


if PLACE == "tcp":
    listener = socket.create_server(("127.0.0.1", 0))
    print(listener.getsockname()[1], "ready", sep="\n", flush=True)
    while True:  # One client at a time, as on the real one.
        with listener.accept()[0] as client:
            client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            try:
                serve(lambda: client.recv(1 << 20), client.sendall)
            except ConnectionError:
                pass
else:
    port = serial.Serial(PLACE, 115200)
    print("ready", flush=True)
    port.read_until(b"\n")  # Lost while the board resets.
    serve(lambda: port.read(max(1, port.in_waiting)), port.write)
