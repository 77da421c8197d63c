"""Measures what we wrote: WHAT FOLDER. Prints the figures."""
import json
import pathlib
import subprocess
import sys

import numpy as np
import scipy.io.wavfile

from peer import interpolated_peak

folder = pathlib.Path(sys.argv[2])


def counts(name):
    values = np.fromfile(folder / name, ">i2").astype(float)
    return values[0::2] + 1j * values[1::2]


def db(ratio):
    return float(20 * np.log10(ratio + 1e-15))


def spurs(signal, tones=1):
    lines = np.sort(np.abs(np.fft.fft(signal)))
    return db(lines[-tones - 1] / lines[-tones])


def strongest(signal, rate):
    return float(np.fft.fftfreq(len(signal), 1 / rate)[np.abs(np.fft.fft(signal)).argmax()])


def evm(signal, per_symbol, roll_off, side):
    f = np.abs(np.fft.fftfreq(len(signal))) * per_symbol
    matched = np.cos(np.pi / 2 * np.clip((f - (1 - roll_off) / 2) / roll_off, 0, 1))
    symbols = np.fft.ifft(np.fft.fft(signal) * matched)[::per_symbol]
    symbols *= (side - 1) / np.abs(symbols.real).max()
    ideal = 2 * np.floor(symbols.real / 2) + 1 + 1j * (2 * np.floor(symbols.imag / 2) + 1)
    symbols *= np.vdot(symbols, ideal).real / np.vdot(symbols, symbols).real
    return float(100 * np.linalg.norm(symbols - ideal) / np.linalg.norm(ideal))


def made():
    chips = counts("barker.bin").real[::10]
    lobes = np.sort(np.abs(np.correlate(chips, chips, "full")))
    multitone, noise, chirp = counts("multitone.bin"), counts("noise.bin"), counts("chirp.bin")
    outside = np.abs(np.fft.fftfreq(len(noise), 1e-7)) > 1.1e6
    power = np.abs(np.fft.fft(noise)) ** 2
    steps = np.angle(np.roll(chirp, -1) / chirp) * 1e7 / (2 * np.pi)
    return {
        "toneHz": strongest(counts("tone.bin"), 1e7),
        "toneSpursDb": spurs(counts("tone.bin")),
        "multitoneSpursDb": spurs(multitone, 16),
        "multitoneCrestDb": db(np.abs(multitone).max() / np.sqrt(np.mean(np.abs(multitone) ** 2))),
        "qamEvmPercent": evm(counts("qam.bin"), 4, 0.22, 8),
        "pskEvmPercent": evm(counts("psk.bin"), 4, 0.35, 2),
        "barkerSidelobesDb": db(lobes[-2] / lobes[-1]),
        "noiseOutsideDb": db(power[outside].sum() / power.sum()) / 2,
        "chirpLargestStepHz": float(np.abs(steps).max()),
        "pulseSamples": int((counts("pulse.bin").real > counts("pulse.bin").real.max() / 2).sum()),
    }


def peaks():
    return {file.name: interpolated_peak(counts(file.name), 8) / 32767 for file in folder.glob("*.auto.bin")}


def resampled():
    return {file.stem: [strongest(np.load(file), float(file.stem)), spurs(np.load(file))] for file in folder.glob("*.npy")}


def written():
    z = np.fromfile(folder / "signal.cf32", "<c8")
    rate, wav = scipy.io.wavfile.read(folder / "out.wav")
    by_sox = subprocess.run(["sox", folder / "out.wav", "-ts16", "-L", "-"], check=True, capture_output=True).stdout
    meta = json.loads((folder / "out.sigmf-meta").read_text())["global"]
    return {
        "npy": np.array_equal(np.load(folder / "out.npy"), z),
        "csv": np.array_equal(np.loadtxt(folder / "out.csv", delimiter=",", skiprows=1) @ [1, 1j], z),
        "cf32": np.array_equal(np.fromfile(folder / "out.cf32", "<c8"), z),
        "sigmf": np.array_equal(np.fromfile(folder / "out.sigmf-data", "<c8"), z) and meta["core:sample_rate"] == 1e6,
        "wav": rate == 1e6 and np.array_equal(wav @ [1, 1j], counts("out.bin")) and by_sox == wav.tobytes(),
    }


print(json.dumps({"made": made, "peaks": peaks, "resampled": resampled, "written": written}[sys.argv[1]]()))
