"""A script as a user would write it for the real generator: ADDRESS MODEL [VALUES]"""
import sys

import numpy as np
import pyvisa

from peer import connect

generator = connect(sys.argv[1])
assert sys.argv[2] in generator.query("*IDN?")
generator.write("*RST;*CLS")
generator.write(":SOURce:FREQuency:CW 1.5 GHz;:POWer -12.5 dBm")
assert generator.query_ascii_values("FREQ?;POW?", separator=";") == [1.5e9, -12.5]

samples = np.random.default_rng(1).integers(-32768, 32768, int((sys.argv + [600_000])[3])).astype(np.int16)
samples[[0, 1, -1]] = 0x0A0A
generator.write_binary_values(':MEM:DATA:UNPR "WFM1:NOISE",', samples, datatype="h", is_big_endian=True)
assert generator.query("*OPC?") == "1"
back = generator.query_binary_values(':MEM:DATA? "WFM1:NOISE"', datatype="h", is_big_endian=True, container=np.array)
assert np.array_equal(back, samples)

generator.write('RAD:ARB:WAV "WFM1:NOISE";RSC 35;:RAD:ARB ON')
assert generator.query("SYST:ERR?") == '+0,"No error"'

generator.timeout = 300
try:
    sys.exit("An unknown query was answered: " + generator.query("BOGUS?"))
except pyvisa.VisaIOError:
    generator.timeout = 10_000
    assert generator.query("SYST:ERR?").startswith("-113")
print("done")
