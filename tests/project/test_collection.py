"""The quick loop's workers each collect the tests, and stop unless they agree on the names."""

import os
import subprocess
import sys

import pytest
from samples import ROOT


def names(hash_seed):
    command = [sys.executable, "-m", "pytest", "--collect-only", "-q", "-p", "no:cacheprovider"]
    environment = {**os.environ, "PYTHONHASHSEED": hash_seed}
    printed = subprocess.check_output(command, cwd=ROOT, env=environment, text=True)
    return [line for line in printed.splitlines() if "::" in line]


@pytest.mark.slow
def test_no_name_of_a_test_depends_on_the_clock_or_the_order_of_a_set():
    first = names("1")
    assert first and first == names("2")
