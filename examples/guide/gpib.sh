#!/bin/sh
# The programming guide's examples for GPIB and the LAN: gpib.sh TARGET
# They switch RF on. Try them on 'sigdock sim E4438C', with its VXI-11 address.
set -eu
target=$1

echo "== Interface check"
sigdock bus "$target" clear
sigdock set "$target" --preset

echo "== Local lockout"
sigdock bus "$target" lockout
sigdock bus "$target" local

echo "== Queries"
sigdock idn "$target"
sigdock get "$target" modulation

echo "== A CW signal"
sigdock set "$target" --preset --freq 500kHz --power -2.3dBm --rf on

echo "== FM from an external, AC-coupled input"
sigdock set "$target" --preset --freq 700MHz --power -2.5dBm \
  --fm-source external-2 --fm-coupling-2 ac --fm-deviation 20kHz --fm on --rf on

echo "== Internal FM"
sigdock set "$target" --preset --freq 900MHz --power -15dBm \
  --fm-source internal --fm-rate 5kHz --fm-deviation 100kHz --fm on --rf on

echo "== A continuous step sweep"
sigdock sweep "$target" --start 500MHz --stop 800MHz --points 10 --dwell 500ms --power -5dBm --continuous --rf on

echo "== A sweep that is waited for"
sigdock sweep "$target" --start 1GHz --stop 2GHz --points 101 --dwell 10ms --wait

echo "== Saving and recalling a state"
sigdock set "$target" --preset --freq 5MHz --power -20dBm --save 1
sigdock set "$target" --preset
sigdock set "$target" --recall 1

echo "== Reading the questionable status"
sigdock status "$target"

echo "== Queries from standard input, with the error queue shown at the end"
printf '# Comments are allowed.\n*IDN?\nFREQ?\n' | sigdock run "$target" - --check end
