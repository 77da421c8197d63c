"""What the scripts that check sigdock from outside share."""
import numpy as np
import pyvisa


def connect(address):
    return pyvisa.ResourceManager("@py").open_resource(
        address, read_termination="\n", write_termination="\n", timeout=10_000
    )


def interpolated_peak(signal, factor=32):
    """The largest I or Q value of the repeating signal, by padding its spectrum."""
    peaks = []
    for channel in (signal.real, signal.imag):
        spectrum = np.fft.rfft(channel.astype(float))
        if len(channel) % 2 == 0:
            spectrum[-1] /= 2
        peaks.append(np.abs(np.fft.irfft(spectrum, factor * len(channel))).max() * factor)
    return float(max(peaks))
