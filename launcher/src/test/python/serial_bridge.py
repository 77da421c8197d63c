"""An instrument behind a serial port, played by a simulator's raw socket: PORT SOCKET_PORT [echo]"""
import socket
import sys
import threading

import serial

port = serial.Serial(sys.argv[1], 115200)
simulator = socket.create_connection(("127.0.0.1", int(sys.argv[2])))
simulator.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)


def pass_replies():
    while reply := simulator.recv(4096):
        port.write(reply)


threading.Thread(target=pass_replies, daemon=True).start()
print("ready", flush=True)
while data := port.read(max(1, port.in_waiting)):
    if "echo" in sys.argv:
        port.write(data.replace(b"\n", b"\r\n"))
    simulator.sendall(data)
