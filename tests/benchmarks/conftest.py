import sys

from samples import ROOT

sys.path.append(str(ROOT))  # last, so that the checkout never hides an installed package
