"""Types at a program on a pseudo-terminal: (WAIT_FOR KEYS)... -- COMMAND...  Prints what it showed."""
import os
import pty
import select
import signal
import sys

split = sys.argv.index("--")
steps = sys.argv[1:split]
child, terminal = pty.fork()
if child == 0:
    # A build that was started in the background ignores Ctrl-C, and would hand that down.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    os.execvpe(sys.argv[split + 1], sys.argv[split + 1:], {**os.environ, "TERM": "xterm"})

shown = b""
for wanted, keys in zip(steps[::2], steps[1::2]):
    start = len(shown)
    while wanted.encode() not in shown[start:]:
        if not select.select([terminal], [], [], 20)[0]:
            sys.exit(f"never saw {wanted!r} in {shown!r}")
        shown += os.read(terminal, 4096)
    os.write(terminal, keys.encode())
print(shown.decode(errors="replace"))
sys.exit(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
