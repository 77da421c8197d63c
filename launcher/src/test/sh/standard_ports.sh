# The simulator on a real generator's ports, as outside programs and tshark see it.
# shellcheck source=launcher/src/test/sh/lab.sh
. "$(dirname "$0")/lab.sh"
start_simulator --standard-ports --bind 192.0.2.10

show lxi-scpi lxi scpi --address 192.0.2.10 '*IDN?'
show lxi-discover lxi discover
show pyvisa /usr/bin/python3 -B "$peers/python/drive_simulator.py" TCPIP::192.0.2.10::INSTR N5182A
show pyvisa-broadcast /usr/bin/python3 -c '
from pyvisa_py.protocols import rpc
client = rpc.BroadcastUDPPortMapperClient("255.255.255.255")
client.set_timeout(1)
print([host for port, (host, _) in client.get_port((0x0607AF, 1, rpc.IPPROTO_TCP, 0)) if port])'
show discover "$SIGDOCK" discover
show old-port "$SIGDOCK" idn TCPIP::192.0.2.10::7777::TELNET

dumpcap -q -i lan -f 'tcp' -w - > capture.pcap 2> dumpcap.log &
capture=$!
await sh -c "lxi scpi --raw --address 192.0.2.10 '*OPC?' && tshark -n -r capture.pcap | grep 5025"
for address in TCPIP::192.0.2.10::INSTR TCPIP::192.0.2.10::hislip0::INSTR; do
  show play "$SIGDOCK" play "$address" "$EXAMPLE" --verify
  for operation in clear trigger poll remote local; do show bus "$SIGDOCK" bus "$address" "$operation"; done
done
await sh -c "tshark -n -r capture.pcap -Y hislip.messagetype==11 | sed -n 2p | grep ."
kill $capture
show dissected sh -c "tshark -n -r capture.pcap -Y 'vxi11_core || portmap || hislip' -T fields -e _ws.col.Info 2> /dev/null"
show malformed sh -c "tshark -n -r capture.pcap -Y '_ws.malformed || hislip.wrongprologue' 2> /dev/null"
