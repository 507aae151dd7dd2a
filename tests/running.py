"""Running the command line, in this process or at a terminal."""

import os
import pty
import subprocess
import sys

from click.testing import CliRunner

from sed.cli import main


def enquire(*arguments, stdin=None):
    return CliRunner().invoke(
        main, [str(argument) for argument in arguments], input=stdin, catch_exceptions=False
    )


def at_the_prompt(graph, *lines):
    ours, theirs = pty.openpty()
    command = [sys.executable, "-m", "sed", "ask", "--kb", graph]
    with subprocess.Popen(command, stdin=theirs, stdout=theirs, stderr=theirs) as process:
        os.close(theirs)
        try:
            replies = [until_prompt(ours)]
            for keys in lines:
                os.write(ours, keys)
                replies.append(until_prompt(ours))
            os.write(ours, b"\x04")
            assert process.wait(30) == 0
        finally:
            process.kill()
            os.close(ours)
    return replies


def until_prompt(terminal):
    seen = b""
    while not seen.endswith(b"? "):
        seen += os.read(terminal, 4096)
    return seen.decode()
