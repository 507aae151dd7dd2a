import sys

from hypothesis import HealthCheck, settings
from samples import ROOT

sys.path.append(str(ROOT))  # for the benchmarks; last, so that it hides no installed package

settings.register_profile(
    "quick", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")
