"""`marketday` with argon2 at its least cost, for servers that sign in hundreds of users. A real hash takes 0.2 s."""

from pwdlib import PasswordHash
from pwdlib.hashers.argon2 import Argon2Hasher

from marketday.cli.main import app
from marketday.exchange.foundation.people import passwords

passwords._HASHER = PasswordHash([Argon2Hasher(time_cost=1, memory_cost=8, parallelism=1)])
app()
