"""Writes a response with 3 dB of ripple as FILE, or with TAPS prints what ripple a filter leaves of it over 80 MHz."""
import json
import sys

import numpy as np


def response(offset):
    ripple = 1.5 * np.sin(2 * np.pi * offset / 27e6 + 0.4)
    return 10 ** ((ripple - 6) / 20) * np.exp(0.2j * np.cos(2 * np.pi * offset / 35e6) - 2j * np.pi * offset * 37e-9)


if len(sys.argv) == 2:
    offsets = np.linspace(-60e6, 60e6, 401)
    s21 = response(offsets)
    rows = np.c_[(2.4e9 + offsets) / 1e6, np.zeros((401, 2)), s21.real, s21.imag, np.zeros((401, 4))]
    np.savetxt(sys.argv[1], rows, header="MHz S RI R 50")
else:
    taps = np.array(sys.argv[2].split(","), float).view(complex)
    offsets = np.linspace(-40e6, 40e6, 2001)
    whole = response(offsets) * (np.exp(-2j * np.pi * np.outer(offsets / 125e6, np.arange(len(taps)))) @ taps)
    phase = np.unwrap(np.angle(whole))
    print(json.dumps({
        "beforeDb": np.ptp(20 * np.log10(np.abs(response(offsets)))),
        "afterDb": np.ptp(20 * np.log10(np.abs(whole))),
        "afterDegrees": np.degrees(np.ptp(phase - np.polyval(np.polyfit(offsets, phase, 1), offsets))),
        "largestGain": np.abs(np.fft.fft(taps, 8192)).max(),
    }))
