"""What users hold. It is frozen data, which can be pickled and which no later ``tell`` changes."""

from sed.results import pickling

pickling.register()
