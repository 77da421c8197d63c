# Our browser against avahi's responder, and avahi's browser against the simulator's.
# shellcheck source=launcher/src/test/sh/lab.sh
. "$(dirname "$0")/lab.sh"
mkdir -p /run/dbus
dbus-daemon --system --nofork > dbus.log 2>&1 &
await test -S /run/dbus/system_bus_socket
printf '[server]\nhost-name=bench\nuse-ipv6=no\n' > avahi.conf
avahi-daemon --file "$PWD/avahi.conf" --no-drop-root --no-chroot --no-rlimits > avahi.log 2>&1 &
await grep 'startup complete' avahi.log
avahi-publish -s Analyzer _hislip._tcp 4880 Manufacturer=Acme Model=SA9 SerialNumber=77 FirmwareVersion=1 > publish.log 2>&1 &
await grep Established publish.log
show discover on_instrument "$SIGDOCK" discover --timeout 4s

start_simulator --standard-ports --bind 192.0.2.10
await sh -c 'avahi-browse --terminate --resolve --parsable _scpi-raw._tcp | grep ^= > browsed.txt'
show avahi cat browsed.txt
