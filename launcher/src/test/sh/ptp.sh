# Our PTP watcher against linuxptp: two clocks on a switch, and then one on the controller itself.
# shellcheck source=launcher/src/test/sh/lab.sh
. "$(dirname "$0")/lab.sh"
on_instrument ip link add switch type bridge mcast_snooping 0
on_instrument ip link set lan master switch
on_instrument ip link set switch up
for clock in 11 12 13; do
  ip netns add $clock
  on_instrument ip link add port$clock type veth peer name lan netns $clock
  on_instrument ip link set port$clock master switch up
  ip -n $clock address add 192.0.2.$clock/24 dev lan
  ip -n $clock link set lan up
done

# Free-running, and without the right to set the time, so that no clock is touched.
ptp="setpriv --bounding-set -sys_time ptp4l -S -i lan -q -m --free_running 1 --logAnnounceInterval -1 --logSyncInterval -2 --logMinDelayReqInterval -2 --freq_est_interval 0"
start_clock() {
  name=$1
  shift
  # shellcheck disable=SC2086 # a list of words
  ip netns exec "$name" $ptp --uds_address "/run/clock$name" "$@" > "clock$name.log" 2>&1 &
}
grandmaster() { pmc -u -b 0 -s /run/clock12 -i /run/pmc 'GET PARENT_DATA_SET' | awk '/grandmasterIdentity/ { print $2 }'; }
start_clock 11 --priority1 100
first=$!
start_clock 12 --priority1 110
tshark -i lan -w ptp.pcapng udp > tshark.log 2>&1 &
capture=$!
await grep UNCALIBRATED clock12.log
await grep Capturing tshark.log

"$SIGDOCK" ptp --watch --json --duration 3s > watch.log 2>&1 &
watcher=$!
await grep '"uncertaintySeconds":[0-9]' watch.log
show first-master grandmaster
show first tail -n 1 watch.log
kill $first
await sh -c "tail -n 1 watch.log | grep -v $(grandmaster) | grep '\"uncertaintySeconds\":[0-9]'"
show second-master grandmaster
show second tail -n 1 watch.log
kill $watcher $capture
wait $capture || true
show ours tshark -r ptp.pcapng -Y 'ip.src == 192.0.2.1' -T fields -e _ws.col.Info
tshark -r ptp.pcapng -Y '_ws.malformed || _ws.expert.severity >= warning' 2> /dev/null | sed 's/^/malformed: /'

start_clock 11 --domainNumber 7
start_clock 13 --masterOnly 1 --priority1 120
# shellcheck disable=SC2086 # a list of words
$ptp -s > local.log 2>&1 &
await grep UNCALIBRATED local.log
await grep 'grand master' clock13.log
show warned "$SIGDOCK" ptp --duration 2s
show unprivileged setpriv --bounding-set -net_bind_service "$SIGDOCK" ptp --domain 9
