"""Collects signal files with the values that must come out of each, for SignalFilesIT."""
import json
import pathlib
import sys

import numpy as np

folder = pathlib.Path(sys.argv[1])
cases = []


def case(file, values, options="", rate=None):
    expected = folder / f"expected-{len(cases)}"
    np.asarray(values).astype("<c16").tofile(expected)
    cases.append({"file": str(folder / file), "options": options, "rate": rate, "expected": str(expected)})


def joined(values):
    values = np.asarray(values, float).reshape(-1, 2)
    return values[:, 0] + 1j * values[:, 1]


def report():
    print(json.dumps({"cases": cases}))
