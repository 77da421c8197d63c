"""Four clients at once on one port, each asking what only it expects: ADDRESS QUERIES_FOR_EACH. Prints the tally."""
import json
import sys
from concurrent.futures import ThreadPoolExecutor

from peer import connect


def ask(number):
    instrument = connect(sys.argv[1])
    instrument.timeout = 30_000
    block = [number, 10, 13, 35] * 50
    instrument.write_binary_values(f':MEM:DATA "BIN:C{number}",', block, datatype="B")
    right = 0
    for n in range(int(sys.argv[2])):
        if n % 100 == 0:
            right += instrument.query_binary_values(f':MEM:DATA? "BIN:C{number}"', datatype="B") == block
        else:
            right += instrument.query(f':MEM:DATA? "BIN:T{number}"') == f"#11{number}"
    return right


for client in range(4):
    with connect(sys.argv[1]) as first:
        assert first.query(f':MEM:DATA "BIN:T{client}",#11{client};*OPC?') == "1"
with ThreadPoolExecutor(4) as pool:
    print(json.dumps({"right": sum(pool.map(ask, range(4)))}))
