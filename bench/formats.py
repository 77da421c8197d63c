"""Writes noise in each signal format, and reads it with the usual Python library: make|read FILE [SAMPLES]"""
import io
import json
import pathlib
import struct
import sys
import tarfile
import time
import zipfile
import zlib
from collections.abc import Callable

import numpy as np

Writer = Callable[[pathlib.Path, np.ndarray], object]


def complex_of(counts: np.ndarray) -> np.ndarray:
    return (counts / 32768).astype("<f4").view("<c8")


def chunk(name: bytes, content: bytes) -> bytes:
    return name + struct.pack("<I", len(content)) + content


def kiwi(file: pathlib.Path, counts: np.ndarray) -> None:
    data = counts.tobytes()
    with file.open("wb") as out:
        out.write(b"RIFF\0\0\0\0WAVE" + chunk(b"fmt ", struct.pack("<HHIIHH", 1, 2, 12_000, 48_000, 4, 16)))
        for at in range(0, len(data), 2048):
            out.write(chunk(b"kiwi", bytes(10)) + chunk(b"data", data[at:at + 2048]))


def rf64(file: pathlib.Path, counts: np.ndarray) -> None:
    import soundfile
    soundfile.write(file, counts.reshape(-1, 2), 48_000, format="RF64")


def tdms(file: pathlib.Path, counts: np.ndarray) -> None:
    """In segments of 1,000 samples, as a logger writes them."""
    path = b"/'waveforms'/'segment0/channel0'"
    metadata = struct.pack("<II", 1, len(path)) + path + struct.pack("<IIIQI", 20, 10, 1, 2000, 0)
    with file.open("wb") as out:
        for values in (counts / 32768).reshape(-1, 2000):
            out.write(b"TDSm" + struct.pack("<IIQQ", 14, 4713, len(metadata) + values.nbytes, len(metadata)) + metadata + values.tobytes())


def blue(file: pathlib.Path, counts: np.ndarray) -> None:
    data = complex_of(counts).tobytes()
    header = b"BLUEEEEIEEEI" + struct.pack("<20xddi2s210xdi", 512, len(data), 1000, b"CF", 1e-7, 1)
    file.write_bytes(header.ljust(512, b"\0") + data)


def sdriq(file: pathlib.Path, counts: np.ndarray) -> None:
    header = struct.pack("<IQQII", 2_000_000, 10**9, 0, 16, 0)
    file.write_bytes(header + struct.pack("<I", zlib.crc32(header)) + counts.tobytes())


def sigmf(file: pathlib.Path, counts: np.ndarray) -> None:
    entries = {"r.sigmf-data": counts.tobytes(), "r.sigmf-meta": json.dumps({"global": {"core:datatype": "ci16_le"}}).encode()}
    if file.suffix == ".zip":
        with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            for name, content in entries.items():
                archive.writestr(name, content)
    else:
        tar(file, file.suffix[1:], entries)


def tar(file: pathlib.Path, packing: str, entries: dict[str, bytes]) -> None:
    with tarfile.open(file, f"w:{packing}", **{"preset" if packing == "xz" else "compresslevel": 1}) as archive:
        for name, content in entries.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))


def matlab(file: pathlib.Path, counts: np.ndarray) -> None:
    import hdf5storage
    import scipy.io
    variables = {"x": complex_of(counts).astype("c16")}
    if "7.3" in file.name:
        hdf5storage.savemat(str(file), variables, store_python_metadata=False, gzip_compression_level=1)
    else:
        scipy.io.savemat(file, variables, format="4" if "v4" in file.name else "5", do_compression=True)


def tektronix(file: pathlib.Path, counts: np.ndarray) -> None:
    with file.open("w") as out:
        out.write(f"Waveform Type,ANALOG\nSample Interval,4e-07\nRecord Length,{len(counts)}\nIQ_centerFrequency,1e6\nTIME,REF6\n")
        for at in range(0, len(counts), 200_000):
            rows = np.c_[4e-7 * np.arange(at, at + 200_000), counts[at:at + 200_000] / 32768]
            out.write("%.8e,%.8e\n" * len(rows) % tuple(rows.ravel().tolist()))


WRITERS: dict[str, Writer] = {
    "a.complex": lambda file, counts: complex_of(counts).tofile(file),
    "a.C16": lambda file, counts: counts.tofile(file),
    "a.coco": lambda file, counts: tar(file, "bz2", {"a.complex": complex_of(counts).tobytes()}),
    "kiwi.wav": kiwi,
    "rf64.wav": rf64,
    "a.tdms": tdms,
    "a.blue": blue,
    "a.sdriq": sdriq,
    "a.sigmf.gz": sigmf,
    "a.sigmf.xz": sigmf,
    "a.sigmf.zip": sigmf,
    "a.npz": lambda file, counts: np.savez_compressed(file, x=complex_of(counts)),
    "v4.mat": matlab,
    "v7.mat": matlab,
    "v7.3.mat": matlab,
    "tektronix.csv": tektronix,
}


def read(file: pathlib.Path) -> None:
    """Only for the formats that one of Debian's libraries reads."""
    import h5py
    import scipy.io
    import soundfile
    began = time.perf_counter()
    if file.name.endswith("7.3.mat"):
        values = h5py.File(file)["x"][:].view("c16")
    elif file.suffix == ".mat":
        values = scipy.io.loadmat(file)["x"]
    elif file.suffix == ".npz":
        values = np.load(file)["x"]
    elif file.suffix == ".wav":
        values = soundfile.read(file, dtype="int16")[0]
    elif file.suffix == ".csv":
        values = np.loadtxt(file, delimiter=",", skiprows=5)[:, 1]
    elif file.suffix == ".zip":
        values = np.frombuffer(zipfile.ZipFile(file).read("r.sigmf-data"), "<i2")
    elif file.suffix in (".gz", ".xz", ".coco"):
        archive = tarfile.open(file)
        values = np.frombuffer(archive.extractfile(archive.next()).read(), "<c8" if file.suffix == ".coco" else "<i2")
    else:
        values = np.fromfile(file, "<c8" if file.suffix == ".complex" else "<i2")
    peak = np.abs(values).max()
    print("seconds", time.perf_counter() - began, peak)


WITHOUT_READER = {"kiwi.wav", "a.tdms", "a.blue", "a.sdriq"}

if __name__ == "__main__":
    target = pathlib.Path(sys.argv[2])
    if sys.argv[1] == "read":
        read(target)
    else:
        noise = np.random.default_rng(1).standard_normal(2 * int(sys.argv[3]), np.float32)
        WRITERS[target.name](target, (3000 * noise).astype("<i2"))
