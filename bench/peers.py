"""The scripts that sigdock replaces, written with care, and the inputs for both: JOB ARGUMENT..."""
import sys


def connect(address):
    import pyvisa
    return pyvisa.ResourceManager("@py").open_resource(address, read_termination="\n", write_termination="\n", timeout=60_000)


def query(address, count):
    instrument = connect(address)
    for _ in range(int(count)):
        instrument.query("*IDN?")


def play(address, file):
    """Scales in place and sends raw bytes, which is far quicker than write_binary_values."""
    import numpy as np
    iq = np.fromfile(file, "<f4")
    iq *= 0.7 * 32767 / max(iq.max(), -iq.min())
    data = np.rint(iq, out=iq).astype(">i2").tobytes()
    generator = connect(address)
    generator.write(":RAD:ARB OFF")
    generator.write_raw(b':MEM:DATA "WFM1:noise",#9%09d' % len(data))
    generator.write_raw(data)
    generator.write_raw(b"\n")
    assert generator.query(':RAD:ARB:WAV "WFM1:noise";SCL:RATE 1e7;:RAD:ARB ON;:SYST:ERR?').startswith("+0")


def off(address):
    assert connect(address).query(":OUTP OFF;:OUTP?") == "0"


def load_text(file):
    import numpy as np
    print(np.abs(np.loadtxt(file, delimiter=",")).max())


def make(file, samples):
    import numpy as np
    random = np.random.default_rng(1)
    with open(file, "wb") as out:
        for left in range(int(samples), 0, -500_000):
            noise = random.standard_normal((min(left, 500_000), 2), np.float32)
            out.write(("%.6f,%.6f\n" * len(noise) % tuple(noise.ravel().tolist())).encode() if file.endswith(".csv") else noise.tobytes())


globals()[sys.argv[1]](*sys.argv[2:])
