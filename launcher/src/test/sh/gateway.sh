# Our VXI-11 client against rpcbind and a server on libtirpc.
# shellcheck source=launcher/src/test/sh/lab.sh
. "$(dirname "$0")/lab.sh"
cp "$peers"/c/* .
rpcgen -h -o vxi11.h vxi11.x
rpcgen -c -o xdr.c vxi11.x
rpcgen -s tcp -o main.c vxi11.x
gcc -w -I/usr/include/tirpc -DPORT=5025 -DLOG='"calls.log"' -o gateway vxi11_server.c xdr.c main.c -ltirpc
start_simulator --port 5025
on_instrument rpcbind -f > rpcbind.log 2>&1 &
await rpcinfo -p 192.0.2.10
show unregistered "$SIGDOCK" idn TCPIP::192.0.2.10::INSTR
show no-instrument "$SIGDOCK" discover --timeout 500ms
on_instrument ./gateway > gateway.log 2>&1 &
await sh -c 'rpcinfo -p 192.0.2.10 | grep 395183'

gateway=TCPIP::192.0.2.10::gpib0,19::INSTR
show play "$SIGDOCK" play $gateway "$EXAMPLE" --verify
show rejected "$SIGDOCK" scpi $gateway 'BOGUS?' --timeout 300ms
show poll "$SIGDOCK" bus $gateway poll
show absent "$SIGDOCK" idn TCPIP::192.0.2.10::gpib0,7::INSTR
