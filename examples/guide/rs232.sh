#!/bin/sh
# The programming guide's examples for RS-232: rs232.sh TARGET, such as ASRL/dev/ttyUSB0::INSTR
set -eu

echo "== Interface check"
sigdock set "$1" --preset

echo "== Queries"
sigdock idn "$1"
sigdock set "$1" --power -5dBm
sigdock get "$1"
