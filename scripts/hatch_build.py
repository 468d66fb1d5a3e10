"""Puts the built web app and the migrations into the wheel."""

import subprocess
import sys
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class PagesAndMigrations(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":  # A checkout serves both from where they lie.
            return
        root = Path(self.root)
        subprocess.run([sys.executable, root / "scripts" / "web.py", "build"], check=True)
        build_data["artifacts"].append("/app/marketday/web/")
        build_data["force_include"][str(root / "migrations")] = "marketday/migrations"
