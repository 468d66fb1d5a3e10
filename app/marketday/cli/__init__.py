"""The `marketday` command."""

import gc
import os

# At its default the collector walks modules as they load, and a large book as it is built, over and over. This stands
# here to come before every import, in each command and in a worker's children, which load the command again.
gc.set_threshold(50_000)

# NumPy and SciPy each load their own OpenBLAS, whose idle threads spin and take the cores from the other's. It reads
# this once, as it loads, and children inherit it.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
