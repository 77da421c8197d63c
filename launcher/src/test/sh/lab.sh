# A controller at 192.0.2.1, and an instrument at 192.0.2.10, in network namespaces of their own.
# Sourced by scripts that run as process 1 of new namespaces, with SIGDOCK and EXAMPLE set.
set -eu
if [ $$ -ne 1 ] || [ "$(ip -o link | grep -cv ' state DOWN ')" -ne 0 ]; then
  echo "This must run in namespaces of its own." >&2
  exit 1
fi
# shellcheck disable=SC2034
peers=$(dirname "$0")/../../../../fixture/src/peers
mount -t tmpfs tmpfs /run
ip netns add instrument
ip link add lan type veth peer name lan netns instrument
on_instrument() { ip netns exec instrument "$@"; }
for side in "env 1" "on_instrument 10"; do
  run=${side% *}
  $run ip address add "192.0.2.${side#* }/24" broadcast + dev lan
  $run ip link set lan up
  $run ip link set lo up
  $run ip route add default dev lan
done

await() {
  for _ in $(seq 300); do
    if "$@" > /dev/null 2>&1; then return; fi
    sleep 0.1
  done
  echo "Gave up waiting for: $*" >&2
  cat ./*.log >&2
  exit 1
}

start_simulator() {
  on_instrument "$SIGDOCK" sim N5182A "$@" > simulator.log 2>&1 &
  await grep ready simulator.log
}

# Prints a command's output with a label before each line.
show() {
  label=$1
  shift
  "$@" > output.txt 2>&1 || echo "exit $?" >> output.txt
  sed "s/^/$label: /" output.txt
}
