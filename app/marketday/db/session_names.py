"""The name by which Postgres knows each of our connections: `marketday FAMILY PROCESS.NUMBER`.

A family is a process with its children. A name is never used twice, and unlike the server's process id it also
holds through a pooler.
"""

import hashlib
import multiprocessing
import os
from itertools import count

_numbers = count(1)
_in_use: set[str] = set()


def family_name() -> str:
    """The same in this process and in its children, which inherit its random key."""
    return hashlib.sha256(multiprocessing.current_process().authkey).hexdigest()[:12]


def take_name() -> str:
    name = f"{os.getpid()}.{next(_numbers)}"
    _in_use.add(name)
    return name


def give_up_name(name: str) -> None:
    _in_use.discard(name)


def is_abandoned(name: str) -> bool:
    """Whether this process has closed the connection, or the one in its family that opened it has died."""
    process = int(name.partition(".")[0])
    if process == os.getpid():
        return name not in _in_use
    try:
        os.kill(process, 0)
    except OSError:
        return True
    return False
