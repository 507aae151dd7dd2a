"""Real SPARQL servers on the loopback address, and a mock for the replies that they never give."""

import os
import shutil
import socket
import subprocess
import sys
import threading
import time
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pyoxigraph as ox

import sed

KIND = os.environ.get("SED_TEST_SERVER", "oxigraph")
VIRTUOSO = """
[Database]
DatabaseFile = {folder}/virtuoso.db
TransactionFile = {folder}/virtuoso.trx
ErrorLogFile = {folder}/virtuoso.log
LockFile = {folder}/virtuoso.lck
xa_persistent_file = {folder}/virtuoso.pxa
TempStorage = TempDatabase
[TempDatabase]
DatabaseFile = {folder}/temp.db
TransactionFile = {folder}/temp.trx
[Parameters]
ServerPort = 127.0.0.1:{sql}
DisableUnixSocket = 1
DirsAllowed = {folder}
NumberOfBuffers = 100000
[HTTPServer]
ServerPort = 127.0.0.1:{http}
ServerThreads = 10
MaxKeepAlives = 10
[SPARQL]
ResultSetMaxRows = 10000
"""


def free_port():
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        return free.getsockname()[1]


def program(name):
    return shutil.which(name, path=f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")


class Server:
    """One server, which holds each graph that it is given under a name of its own."""

    def __init__(self, folder, http, sql):
        self._folder, self._root, self._sql, self._graphs = (
            folder,
            f"http://127.0.0.1:{http}",
            sql,
            0,
        )

    def endpoint(self, *turtles, **options):
        self._graphs += 1
        name = f"urn:graph:{self._graphs}"
        path = "/sparql" if KIND == "virtuoso" else "/query"
        endpoint = sed.Endpoint(self._root + path, default_graph=name, **options)
        for each in turtles:
            self.add(endpoint, each)
        return endpoint

    def add(self, endpoint, turtle):
        quads = ox.parse(turtle, ox.RdfFormat.TURTLE, lenient=True, rename_blank_nodes=True)
        text = ox.serialize((each.triple for each in quads), format=ox.RdfFormat.N_TRIPLES)
        if KIND == "virtuoso":
            (file := self._folder / "load.nt").write_bytes(text)
            self._isql(f"DB.DBA.TTLP_MT(file_open('{file}'), '', '{endpoint.default_graph}', 255)")
        else:
            graph, kind = (
                {"graph": endpoint.default_graph},
                {"Content-Type": "application/n-triples"},
            )
            self._post("/store", params=graph, content=text, headers=kind)

    def clear(self, endpoint):
        update = f"CLEAR GRAPH <{endpoint.default_graph}>"
        self._isql(f"SPARQL {update}") if KIND == "virtuoso" else self._post(
            "/update", data={"update": update}
        )

    def _post(self, path, **request):
        import httpx

        httpx.post(self._root + path, trust_env=False, timeout=600, **request).raise_for_status()

    def _isql(self, statement):
        command = [program("isql-vt"), f"127.0.0.1:{self._sql}", "dba", "dba", f"exec={statement};"]
        done = subprocess.run(command, capture_output=True, text=True, check=True)
        assert "*** Error" not in done.stdout + done.stderr, done.stdout + done.stderr


@contextmanager
def running(folder):
    """Start the server that SED_TEST_SERVER names: oxigraph, or virtuoso."""
    http, sql = free_port(), free_port()
    command = [program("oxigraph"), "serve", "-l", folder / "db", "-b", f"127.0.0.1:{http}"]
    if KIND == "virtuoso":
        (folder / "virtuoso.ini").write_text(VIRTUOSO.format(folder=folder, http=http, sql=sql))
        command = [program("virtuoso-t"), "+foreground", "+configfile", folder / "virtuoso.ini"]
    assert command[0], f"{KIND} is not installed"
    with subprocess.Popen(command, cwd=folder, stderr=subprocess.DEVNULL) as process:
        try:
            for port in (http, sql) if KIND == "virtuoso" else (http,):
                wait_for(port, process)
            yield Server(folder, http, sql)
        finally:
            process.kill()


def wait_for(port, process):
    for _ in range(600):
        assert process.poll() is None, "the server has stopped"
        with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
            return
        time.sleep(0.1)
    raise TimeoutError


@contextmanager
def mock(reply):
    """Yield an address, and the requests to it. `reply` gives status, headers and body."""
    requests = []

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            self.body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            requests.append(self)
            status, headers, body = reply(self)
            self.send_response(status)
            for header in headers.items():
                self.send_header(*header)
            self.end_headers()
            with suppress(OSError):
                for piece in [body] if isinstance(body, bytes) else body:
                    self.wfile.write(piece)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/sparql", requests
        finally:
            server.shutdown()
