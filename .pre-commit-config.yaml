# The project's own pinned tools, which `make install` puts in .venv. `make quick` runs these hooks too.
repos:
  - repo: local
    hooks:
      - id: ruff
        name: ruff check
        language: system
        entry: .venv/bin/ruff check --force-exclude
        types: [python]
      - id: ruff-format
        name: ruff format
        language: system
        entry: .venv/bin/ruff format --check --force-exclude
        types_or: [python, markdown]
      # A change can break the files that import it, so these three look at everything.
      - id: mypy
        name: mypy
        language: system
        entry: .venv/bin/mypy
        files: \.py$|^pyproject\.toml$
        exclude: ^tests/
        pass_filenames: false
      - id: imports
        name: import rules
        language: system
        entry: .venv/bin/lint-imports
        files: ^app/.*\.py$|^pyproject\.toml$
        pass_filenames: false
      - id: web
        name: web app
        language: system
        entry: .venv/bin/python scripts/web.py check
        files: ^frontend/|^docs/openapi\.json$
        pass_filenames: false
