"""Asks for too much in five spellings, and then for a level within the limit. Prints each error code and level."""
import sys

import pyvisa

generator = pyvisa.ResourceManager("@py").open_resource(sys.argv[1], read_termination="\n")
for message in (":POW 10", "sour:pow:lev:imm:ampl 5 dbm", ":POW MAX", ":POW 0.1 W", ":POW:ALC ON;LEV 9", ":POW -10;:OUTP ON"):
    generator.write(message)
    print(int(generator.query(":SYST:ERR?").split(",")[0]), float(generator.query(":POW?")))
