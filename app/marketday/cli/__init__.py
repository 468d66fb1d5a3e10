"""The `marketday` command."""

import gc

# At its default the collector walks modules as they load, and a large book as it is built, over and over. This stands
# here to come before every import, in each command and in a worker's children, which load the command again.
gc.set_threshold(50_000)
