# Events by multicast between namespaces, and the synchronised sweep on the standard ports.
# shellcheck source=launcher/src/test/sh/lab.sh
. "$(dirname "$0")/lab.sh"
on_instrument "$SIGDOCK" lxi listen --interface lan --count 1 --json > heard.log 2> listen.log &
listener=$!
await grep ready listen.log
show sent "$SIGDOCK" lxi send LAN3 --domain 4 --data int16=-2
wait $listener
show heard cat heard.log

start_simulator --standard-ports --bind 192.0.2.10
"$SIGDOCK" sim N9020A --standard-ports --bind 192.0.2.1 > analyzer.log 2>&1 &
await grep ready analyzer.log
"$SIGDOCK" lxi sweep 192.0.2.10 192.0.2.1 --start 1GHz --stop 2GHz --points 101 --json > sweep.log
show sweep cat sweep.log
