"""The installed package against the plain source. They differ only where the first is compiled."""

import pickle
import subprocess
import sys
from pathlib import Path

import pytest
from samples import PROSE, ROOT

import sed

ROUND_TRIP = """
import pickle, sys, sed
text, theirs = pickle.load(sys.stdin.buffer)
pickle.dump((list(sed.Parser().read(text)), theirs), sys.stdout.buffer)
"""


@pytest.mark.skipif(Path(sed.__file__).is_relative_to(ROOT), reason="nothing is compiled")
def test_both_give_the_same_readings_and_open_each_other_s_pickles():
    ours = list(sed.Parser().read(PROSE))
    command, sent = [sys.executable, "-c", ROUND_TRIP], pickle.dumps((PROSE, ours))
    done = subprocess.run(command, input=sent, cwd=ROOT, stdout=subprocess.PIPE, check=True)
    for readings in pickle.loads(done.stdout):
        assert [each.to_dict() for each in readings] == [each.to_dict() for each in ours]
