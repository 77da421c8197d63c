"""Writes signals that overshoot between their samples into FOLDER, and prints the true peak of each."""
import json
import pathlib
import sys

import numpy as np

from peer import interpolated_peak

random = np.random.default_rng(2)
n = np.arange(40_000)
noise = random.normal(size=len(n)) + 1j * random.normal(size=len(n))
symbols = np.sign(noise.real) + 1j * np.sign(noise.imag)
signals = {
    "white-noise": noise,
    "ofdm": np.fft.ifft(symbols * (np.abs(np.fft.fftfreq(len(n))) < 0.4)),
    "square-pulses": np.repeat(symbols[:10_000], 4),
    "one-sample-a-symbol": symbols[:1000],
    "chirp": np.exp(0.9j * np.pi * (n - len(n) / 2) ** 2 / len(n)),
    "cut-tone": np.exp(0.1234j * n[:777]),
    "two-sample-spike": (n == 16_384) + (n == 16_385) * (1 + 0j),
}
peaks = {}
for name, signal in signals.items():
    signal.astype("<c8").tofile(pathlib.Path(sys.argv[1], name + ".cf32"))
    peaks[name + ".cf32"] = interpolated_peak(signal)
print(json.dumps(peaks))
