"""The signals that stop a long-running command."""

import signal
import sys


def stop_signals() -> list[signal.Signals]:
    """A hang-up is one of them, unless the command was started to outlive its terminal, as by `nohup`."""
    hang_up = [] if signal.getsignal(signal.SIGHUP) is signal.SIG_IGN else [signal.SIGHUP]
    return [signal.SIGINT, signal.SIGTERM, *hang_up]


def exit_on_signals() -> None:
    """Leave by an exception, so that the embedded Postgres is stopped on the way out."""
    for number in stop_signals():
        signal.signal(number, lambda *_: sys.exit(0))
