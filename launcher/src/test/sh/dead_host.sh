# The cable is pulled while two clients wait for a slow operation, which may take a minute.
# shellcheck source=launcher/src/test/sh/lab.sh
. "$(dirname "$0")/lab.sh"
start_simulator --standard-ports --bind 192.0.2.10
"$SIGDOCK" scpi 192.0.2.10 ':LIST:TYPE STEP;:SWE:POIN 2;:SWE:DWEL 50;:INIT:CONT OFF;:FREQ:MODE LIST;:INIT'
for link in socket vxi11; do
  address=192.0.2.10
  [ $link = socket ] || address=TCPIP::$address::INSTR
  "$SIGDOCK" scpi $address '*WAI;*RST' --timeout 2s > $link.log 2>&1 &
  clients="${clients-} $!"
done
await grep 'still presetting' socket.log
await grep 'still presetting' vxi11.log
on_instrument ip address flush dev lan
for client in $clients; do
  wait "$client" || echo "exit: $?"
done
show socket cat socket.log
show vxi11 cat vxi11.log
