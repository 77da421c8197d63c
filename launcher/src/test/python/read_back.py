"""Reads a waveform and the settings back, and compares them with a cf32 recording: ADDRESS NAME FILE."""
import json
import sys

import numpy as np

from peer import connect, interpolated_peak

generator = connect(sys.argv[1])
counts = generator.query_binary_values(
    f':MEM:DATA? "WFM1:{sys.argv[2]}"', datatype="h", is_big_endian=True, container=np.array
).astype(float)
recording = np.fromfile(sys.argv[3], "<f4").astype(float)
gain = counts @ recording / (recording @ recording)
headers = ("FREQ", "POW", "OUTP", "RAD:ARB", "RAD:ARB:SCL:RATE", "RAD:ARB:RSC")
print(json.dumps({
    "settings": [float(generator.query(header + "?")) for header in headers],
    "samples": len(counts) // 2,
    "worstCounts": np.abs(counts - gain * recording).max(),
    "interpolatedPeak": interpolated_peak(counts[0::2] + 1j * counts[1::2]) / 32767,
}))
