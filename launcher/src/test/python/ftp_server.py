"""Serves FOLDER with pyftpdlib, without the commands that an old server lacks. Prints its port, then "ready"."""
import logging
import sys

from pyftpdlib.authorizers import DummyAuthorizer
from pyftpdlib.handlers import FTPHandler
from pyftpdlib.servers import FTPServer

logging.basicConfig(level=logging.ERROR)
FTPHandler.authorizer = DummyAuthorizer()
FTPHandler.authorizer.add_user("lab", "p@ss", sys.argv[1], perm="elrw")
FTPHandler.authorizer.add_anonymous(sys.argv[1], perm="elrw")
FTPHandler.auth_failed_timeout = 0.01
modern = {"EPSV", "EPRT", "FEAT", "MLSD", "MLST", "SIZE", "MDTM", "OPTS", "SYST"}
FTPHandler.proto_cmds = {name: row for name, row in FTPHandler.proto_cmds.items() if name not in modern}
server = FTPServer(("127.0.0.1", 0), FTPHandler)
print(server.address[1], "ready", sep="\n", flush=True)
server.serve_forever()
