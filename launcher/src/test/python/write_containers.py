"""Writes MATLAB, HDF5, NumPy, WAV and compressed SigMF files into FOLDER with outside writers, and prints their cases."""
import bz2
import gzip
import hashlib
import json
import lzma
import subprocess
import tarfile
import zipfile

import h5py
import hdf5storage
import numpy as np
import scipy.io
import soundfile
from signal_cases import case, folder, joined, report


def matlab(z, pairs):
    counts = (1000 * pairs).astype("i2")
    for name, variables, values in (
        ("complex", {"x": z}, z),
        ("single", {"x": z.astype("c8")[:, None]}, z.astype("c8")),
        ("columns", {"x": pairs}, z),
        ("rows", {"x": pairs.T.copy()}, z),
        ("counts", {"x": counts}, joined(counts)),
        ("vectors", {"Ichannel": z.real.copy(), "Qchannel": z.imag.copy()}, z),
    ):
        variables |= {"note": "text", "fs": 2e6}
        scipy.io.savemat(folder / f"{name}4.mat", variables, format="4")
        hdf5storage.savemat(str(folder / f"{name}73.mat"), variables, store_python_metadata=False)
        np.savez(folder / f"{name}.npz", **variables)
        np.savez_compressed(folder / f"{name}-packed.npz", **variables)
        for file in (f"{name}4.mat", f"{name}73.mat", f"{name}.npz", f"{name}-packed.npz"):
            case(file, values, rate=2e6)
    cell = np.empty(2, object)
    cell[:] = z, 2 * z
    nested = {"tx": {"iq": z, "fs": 1e6}, "rx": {"iq": 3 * z, "fs": 5e6}, "list": cell}
    scipy.io.savemat(folder / "nested5.mat", nested, do_compression=True)
    hdf5storage.savemat(str(folder / "nested73.mat"), nested, store_python_metadata=False)
    for file in ("nested5.mat", "nested73.mat"):
        case(file, 3 * z, "--signal rx.iq", 5e6)
        case(file, 2 * z, "--signal list{2}")


def hdf5(z, pairs):
    counts = np.zeros(len(z), [("real", ">i2"), ("imag", ">i2")])
    counts["real"], counts["imag"] = (1000 * pairs).T
    three = np.array([z, 2 * z, 3 * z])
    for n, (data, values, options, layout) in enumerate((
        (z, z, "", {}),
        (z, z, "", {"chunks": (700,), "compression": "gzip", "shuffle": True, "fletcher32": True}),
        (z.astype("c8"), z.astype("c8"), "", {"chunks": (512,), "compression": "lzf", "maxshape": (None,)}),
        (pairs.astype("f4"), joined(pairs.astype("f4")), "", {"chunks": (333, 1), "shuffle": True, "fletcher32": True}),
        (pairs.T, z, "", {"chunks": (2, 100), "compression": "gzip"}),
        (pairs.astype("f2"), joined(pairs.astype("f2")), "", {}),
        (z[None, :, None], z, "", {"chunks": (2, 64, 3), "maxshape": (None, None, None)}),
        (three, 2 * z, "--signal 2", {"chunks": (2, 1000)}),
        (three.T, 3 * z, "--signal 3", {"chunks": (1000, 2), "compression": "gzip"}),
        (counts, counts["real"] + 1j * counts["imag"], "", {"chunks": True}),
    )):
        with h5py.File(folder / f"{n}.h5", "w", libver="latest" if n % 2 else "earliest") as file:
            file.create_dataset("capture/iq", data=data, **layout).attrs["sample_rate"] = 3_000_000
        case(f"{n}.h5", values, options, 3e6)


def sigmf(z):
    data = z.astype("<c8").tobytes()
    meta = {"core:datatype": "cf32_le", "core:sample_rate": 1e6, "core:sha512": hashlib.sha512(data).hexdigest()}
    pair = folder / "r"
    pair.mkdir()
    (pair / "r.sigmf-data").write_bytes(data)
    (pair / "r.sigmf-meta").write_text(json.dumps({"global": meta}))
    for packing, module in {"gz": gzip, "xz": lzma, "bz2": bz2}.items():
        with tarfile.open(folder / f"r.sigmf.{packing}", f"w:{packing}") as tar:
            tar.add(pair, "r")
        (folder / f"{packing}.sigmf-meta").write_text(json.dumps({"global": meta}))
        (folder / f"{packing}.sigmf-data.{packing}").write_bytes(module.compress(data))
        case(f"r.sigmf.{packing}", z.astype("c8"), rate=1e6)
        case(f"{packing}.sigmf-meta", z.astype("c8"), rate=1e6)
    with zipfile.ZipFile(folder / "r.sigmf.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for file in pair.iterdir():
            archive.write(file, f"r/{file.name}")
    case("r.sigmf.zip", z.astype("c8"), rate=1e6)
    with tarfile.open(folder / "r.coco", "w:bz2") as tar:
        tar.add(pair / "r.sigmf-data", "signal.complex")
    case("r.coco", z.astype("c8"))


def sound(pairs):
    counts = (30_000 * pairs).astype("i2")
    soundfile.write(folder / "rf64.wav", counts, 48_000, format="RF64")
    case("rf64.wav", joined(counts), rate=48e3)
    for name, values, *form in (
        ("big16.wav", counts, "-B"),
        ("big24.wav", 65_536.0 * counts, "-B", "-b24"),
        ("g001_433.92M_48k.cs16", counts, "-traw", "-L"),
        ("gqrx_20260101_120000_145500000_48000_fc.raw", counts / 32_768, "-L", "-efloat", "-b32"),
        ("BBD_0001.C16", counts, "-traw", "-L"),
    ):
        subprocess.run(["sox", "-D", "-V1", "-tsndfile", folder / "rf64.wav", *form, folder / name], check=True)
        case(name, joined(values), rate=48e3)
    (folder / "BBD_0001.TXT").write_text("sample_rate=48000\r\ncenter_frequency=433920000\r\n")


def unusable(z):
    """For the test of refusals."""
    with h5py.File(folder / "huge.h5", "w") as file:
        file.create_dataset("iq", (1 << 30,), "c16", chunks=(4096,), compression="gzip")[:4096] = 1
    with h5py.File(folder / "linked.h5", "w") as file:
        file["iq"] = h5py.ExternalLink(str(folder / "0.h5"), "capture/iq")
    with h5py.File(folder / "flipped.h5", "w") as file:
        at = file.create_dataset("iq", data=z, fletcher32=True).id.get_chunk_info(0).byte_offset
    damaged = bytearray((folder / "flipped.h5").read_bytes())
    damaged[at + 1] ^= 1
    (folder / "flipped.h5").write_bytes(damaged)
    (folder / "cut.mat").write_bytes((folder / "complex73.mat").read_bytes()[:-9000])


iq = np.random.default_rng(4).uniform(-0.9, 0.9, (3000, 2))
matlab(joined(iq), iq)
hdf5(joined(iq), iq)
sigmf(joined(iq))
sound(iq)
unusable(joined(iq))
report()
