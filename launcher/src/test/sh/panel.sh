# The panel in Chromium, which can reach nothing but the namespaces, and the guards beyond loopback.
# shellcheck source=launcher/src/test/sh/lab.sh
. "$(dirname "$0")/lab.sh"
mkdir config
show no-token "$SIGDOCK" serve --config config --bind 192.0.2.1 --log log
export SIGDOCK_TOKEN=0123456789abcdef
site() { echo "{\"instruments\": {\"a\": {\"address\": \"SIM::N5182A\", \"share\": 5026 $1}}}" > config/site.json; }
site ""
show no-list "$SIGDOCK" serve --config config --bind 192.0.2.1 --log log
site ', "allow": ["192.0.2.8/29"]'
"$SIGDOCK" serve --config config --bind 192.0.2.1 --log log > serve.log 2>&1 &
await grep ready serve.log
await curl -sf --noproxy '*' -H "Authorization: Bearer $SIGDOCK_TOKEN" http://192.0.2.1:8080/api/instruments/a/status
show allowed on_instrument "$SIGDOCK" idn 192.0.2.1:5026
show stranger "$SIGDOCK" idn 192.0.2.1:5026
/usr/bin/python3 -B "$peers/python/use_panel.py" http://192.0.2.1:8080/ "$EXAMPLE" "${SCREENSHOTS:-.}"
