"""How soon RF is off while a 100 MB file crosses a slow link. bench/run calls it."""
import contextlib
import json
import os
import pathlib
import re
import socket
import statistics
import subprocess
import threading
import time
import urllib.error
import urllib.request
from collections.abc import Callable, Iterator
from typing import Any

SIZE = 100_000_000
BYTES_PER_SECOND = 2_000_000
HTTP = urllib.request.build_opener(urllib.request.ProxyHandler({}))


class SlowLink:
    """Passes a port of loopback on at a fixed rate. With one_client, a second connection waits for the first to end."""

    def __init__(self, address: str, one_client: bool) -> None:
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.listener.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 65536)
        self.port = int(re.findall(r"(?<=[:,])\d{4,5}(?=::)", address)[0])
        self.address = address.replace(str(self.port), str(self.listener.getsockname()[1]))
        self.moved = 0
        threading.Thread(target=self.accept, args=[one_client], daemon=True).start()

    def accept(self, one_client: bool) -> None:
        while True:
            near, far = self.listener.accept()[0], socket.create_connection(("127.0.0.1", self.port))
            ways = [threading.Thread(target=self.carry, args=ends, daemon=True) for ends in ((near, far), (far, near))]
            for way in ways:
                way.start()
            for way in ways if one_client else []:
                way.join()

    def carry(self, source: socket.socket, sink: socket.socket) -> None:
        with contextlib.suppress(OSError):
            sink.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            while data := source.recv(16384):
                sink.sendall(data)
                self.moved += len(data)
                time.sleep(len(data) / BYTES_PER_SECOND)
        for end in (source, sink):
            with contextlib.suppress(OSError):
                end.shutdown(socket.SHUT_RDWR)
        source.close()


def request(method: str, url: str, body: bytes = b"") -> None:
    with contextlib.suppress(urllib.error.HTTPError):
        HTTP.open(urllib.request.Request(url, body or None, {"Content-Type": "application/octet-stream"}, method=method)).read()


def run(*command: object) -> None:
    subprocess.run([str(word) for word in command], capture_output=True)


def time_off(watch: Any, link: SlowLink, transfer: Callable[[], None], off: Callable[[], None]) -> float:
    """Seconds from asking until the simulator, read over a connection of its own, has RF off."""

    def ask(message: bytes) -> bytes:
        watch.write(message + b"\n")
        watch.flush()
        return bytes(watch.readline().strip())

    assert ask(b":OUTP ON;:OUTP?") == b"1"
    link.moved = 0
    moving, switching = threading.Thread(target=transfer), threading.Thread(target=off)
    moving.start()
    while link.moved < BYTES_PER_SECOND:
        assert moving.is_alive(), "the transfer did not start"
        time.sleep(0.01)
    start = time.perf_counter()
    switching.start()
    while ask(b":OUTP?") != b"0":
        assert time.perf_counter() < start + 120, "RF stayed on"
        time.sleep(0.002)
    seconds = time.perf_counter() - start
    switching.join()
    moving.join()
    return seconds


def benchmark(sigdock: pathlib.Path, peer: list[Any], running: Callable[..., Any], rounds: int) -> None:
    data = os.urandom(SIZE)
    pathlib.Path("large.dat").write_bytes(data)

    def cases(addresses: list[str]) -> Iterator[tuple[str, int, SlowLink, Callable[[], None], Callable[[], None]]]:
        for name, address in zip(("socket", "VXI-11", "HiSLIP"), addresses):
            link = SlowLink(address, one_client=False)
            pathlib.Path("site.json").write_text(json.dumps({"instruments": {"a": {"address": link.address}}}))
            with running(sigdock, "serve", "--port", 0, "--config", ".", "--log", "log") as (url,):
                time.sleep(2)
                files = url + "api/instruments/a/files/"
                for way, call in (("send", ("PUT", files + "BIN:new", data)), ("fetch", ("GET", files + "BIN:old"))):
                    yield f"rf-off, {name}, {way}", rounds, link, lambda: request(*call), lambda: request("POST", url + "api/rf-off")
        for name, address in zip(("socket, one client", "VXI-11", "HiSLIP"), addresses):
            link = SlowLink(address, one_client="one" in name)
            put = [sigdock, "files", "put", link.address, "large.dat", "BIN:new"]
            # Where the off gets past on a link of its own, the transfer goes on and is stopped afterwards.
            child: list[subprocess.Popen[bytes]] = []

            def transfer() -> None:
                child[:] = [subprocess.Popen([str(word) for word in put], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)]
                child[0].wait()

            def off() -> None:
                run(sigdock, "off", link.address)
                child[0].terminate()

            yield f"sigdock off, {name}", rounds, link, transfer, off
            if "one" in name:
                yield f"PyVISA, {name}", 1, link, transfer, lambda: run(*peer, "off", link.address)

    print(f"\nRF off during a transfer of 100 MB at 2 MB/s: median and worst of {rounds} rounds")
    with running(sigdock, "sim", "N5182A", "--free-ports") as addresses:
        run(sigdock, "files", "put", addresses[0], "large.dat", "BIN:old")
        watch = socket.create_connection(("127.0.0.1", int(addresses[0].split("::")[2]))).makefile("rwb")
        for title, count, link, transfer, off in cases(addresses):
            times = [time_off(watch, link, transfer, off) for _ in range(count)]
            print(f"  {title:34} {statistics.median(times):6.2f} s {max(times):6.2f} s", flush=True)
