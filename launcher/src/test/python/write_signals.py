"""Writes signal files with NumPy, SciPy and sox into FOLDER, or with SAMPLES reads the public ones.

Prints a case for each: the file, our options, the rate, and a file of the values that must come out.
"""
import hashlib
import io
import json
import pathlib
import subprocess
import sys
import tarfile

import numpy as np
import scipy.io
import scipy.io.wavfile
from signal_cases import case, folder, joined, report


def public(samples):
    case(samples / "dmr_call_48k.sigmf-meta", np.fromfile(samples / "dmr_call_48k.sigmf-data", "<c8"), rate=48e3)
    case(samples / "sigmf_logo.sigmf-data", joined(np.fromfile(samples / "sigmf_logo.sigmf-data", "<i2")), rate=48e3)
    mat = scipy.io.loadmat(samples / "modem_qpsk_20MHz.mat")
    case(samples / "modem_qpsk_20MHz.mat", next(value for key, value in mat.items() if key[0] != "_").ravel())
    case(samples / "1M_10M_nyq.txt", joined(np.loadtxt(samples / "1M_10M_nyq.txt", skiprows=1)))
    wv = (samples / "FG_Sine_0.35MHz.wv").read_bytes()
    case(samples / "FG_Sine_0.35MHz.wv", joined(np.frombuffer(wv[wv.index(b":#") + 2:][:400], "<i2")), rate=35e6)
    with tarfile.open(samples / "FromFSW_1ch_WithPreview.iq.tar") as tar:
        capture = np.frombuffer(tar.extractfile("File.complex.1ch.float32").read(), "<c8")
    case(samples / "FromFSW_1ch_WithPreview.iq.tar", capture, rate=32e6)
    case(samples / "FromFSW_1ch_asiqw.iqw", capture)
    text = (samples / "MultiChannel_Mosaik.csv").read_text("utf-8-sig").replace(",", ".")
    table = np.genfromtxt(io.StringIO(text[text.index("Kanal0_I"):]), delimiter=";", skip_header=1)
    for channel in range(3):
        values = joined(table[:, 2 * channel:2 * channel + 2])
        case(samples / "MultiChannel_Mosaik.csv", values[~np.isnan(values)], f"--signal Kanal{channel}", 32e6)


def raw(z, pairs):
    for name, kind in {"a.cfile": "<c8", "a.cf64": "<c16"}.items():
        z.astype(kind).tofile(folder / name)
        case(name, z.astype(kind))
    for name, kind, zero in (("a.cs16", "<i2", 0), ("a.cs8", "i1", 0), ("a.bin", ">i2", 0), ("a.cu8", "u1", 128)):
        counts = np.floor(100 * pairs + zero).astype(kind)
        counts.tofile(folder / name)
        case(name, joined(counts.astype(float) - zero))
    z.real.astype("<f4").tofile(folder / "i.cf32")
    z.imag.astype("<f4").tofile(folder / "q.cf32")
    case("i.cf32", z.astype("c8"), f"--q {folder}/q.cf32")


def arrays(z, pairs):
    counts = (1000 * pairs).astype("i2")
    for name, array, values in (
        ("c16", z, z), ("c8", z.astype(">c8"), z.astype("c8")), ("columns", pairs, z), ("rows", pairs.T.copy(), z),
        ("fortran", np.asfortranarray(pairs), z), ("counts", counts, joined(counts)), ("column", z[:, None], z),
    ):
        np.save(folder / name, array)
        case(name + ".npy", values)
        for packed in (False, True):
            scipy.io.savemat(folder / f"{name}{packed}.mat", {"note": "text", "x": array, "fs": 2e6}, do_compression=packed)
            case(f"{name}{packed}.mat", values, rate=2e6)
    scipy.io.savemat(folder / "vsa.mat", {"Y": z.astype("c8"), "XDelta": 1e-7, "InputCenter": 1e9, "InputZoom": 1})
    case("vsa.mat", z.astype("c8"), rate=1e7)
    scipy.io.savemat(folder / "iq.mat", {"I": z.real, "Q": z.imag})
    case("iq.mat", z)
    scipy.io.savemat(folder / "two.mat", {"tx": z, "rx": 2 * z})
    case("two.mat", 2 * z, "--signal rx")


def text(z, pairs):
    np.savetxt(folder / "blank.txt", pairs, header="made by NumPy")
    np.savetxt(folder / "comma.csv", pairs, delimiter=",", header="I,Q", comments="")
    np.savetxt(folder / "complex.txt", z)
    np.savetxt(folder / "timed.csv", np.c_[np.arange(len(z)) / 1e6, pairs], delimiter=";", header="time;I;Q", comments="")
    np.savetxt(folder / "row.csv", [z], delimiter=",")
    for name in ("blank.txt", "comma.csv", "complex.txt", "row.csv"):
        case(name, z)
    case("timed.csv", z, rate=1e6)
    np.savetxt(folder / "polar.csv", np.c_[np.abs(z), np.angle(z)], delimiter=",")
    case("polar.csv", z, "--polar")


def sound(pairs):
    scipy.io.wavfile.write(folder / "f32.wav", 48_000, pairs.astype("f4"))
    case("f32.wav", joined(pairs.astype("f4")), rate=48e3)
    for name, *form in (("16", "-b16"), ("24", "-b24"), ("32", "-b32", "-esigned"), ("64", "-b64", "-efloat")):
        subprocess.run(["sox", "-D", "-V1", folder / "f32.wav", *form, folder / f"sox{name}.wav"], check=True)
        case(f"sox{name}.wav", joined(scipy.io.wavfile.read(folder / f"sox{name}.wav")[1]), rate=48e3)


def archive(z):
    data = z.astype("<c8").tobytes()
    meta = {"core:datatype": "cf32_le", "core:sample_rate": 1e6, "core:sha512": hashlib.sha512(data).hexdigest()}
    for style in (tarfile.PAX_FORMAT, tarfile.GNU_FORMAT):
        with tarfile.open(folder / f"{style}.sigmf", "w", format=style) as tar:
            for end, content in (("meta", json.dumps({"global": meta}).encode()), ("data", data)):
                entry = tarfile.TarInfo("../" + "long" * 30 + "/r.sigmf-" + end)
                entry.size = len(content)
                tar.addfile(entry, io.BytesIO(content))
        case(f"{style}.sigmf", z.astype("c8"), rate=1e6)


if len(sys.argv) > 2:
    public(pathlib.Path(sys.argv[2]))
else:
    iq = np.random.default_rng(3).uniform(-0.9, 0.9, (300, 2))
    raw(joined(iq), iq)
    arrays(joined(iq), iq)
    text(joined(iq), iq)
    sound(iq)
    archive(joined(iq))
report()
