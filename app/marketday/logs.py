"""The process's log, on standard error. It never holds an order's content."""

import logging
import sys
import traceback

import structlog


def start_logging(level: str) -> None:
    """Write lines for people at a terminal, and JSON anywhere else."""
    renderer = structlog.dev.ConsoleRenderer() if sys.stderr.isatty() else structlog.processors.JSONRenderer()
    common: list[structlog.typing.Processor] = [
        structlog.stdlib.add_log_level,
        structlog.processors.TimeStamper(fmt="iso"),
        _without_exception_text,
    ]
    structlog.configure(
        processors=[*common, structlog.stdlib.ProcessorFormatter.wrap_for_formatter],
        logger_factory=structlog.stdlib.LoggerFactory(),
    )
    handler = logging.StreamHandler()
    handler.setFormatter(
        structlog.stdlib.ProcessorFormatter(processor=renderer, foreign_pre_chain=[*common, _without_asyncio_detail])
    )
    logging.basicConfig(handlers=[handler], level=logging.WARNING, force=True)
    logging.getLogger("marketday").setLevel(level.upper())


def _without_asyncio_detail(
    _logger: object, _method: str, entry: structlog.typing.EventDict
) -> structlog.typing.EventDict:
    """After its first line, asyncio's report of a failed task quotes the exception's message."""
    if entry["_record"].name == "asyncio":
        entry["event"] = entry["event"].partition("\n")[0]
    return entry


def _without_exception_text(
    _logger: object, _method: str, entry: structlog.typing.EventDict
) -> structlog.typing.EventDict:
    """Log an exception's type and stack but not its message, which may quote a sealed order."""
    if info := entry.pop("exc_info", None):
        error = info[1] if isinstance(info, tuple) else info if isinstance(info, BaseException) else sys.exception()
        kinds: list[str] = []
        frames: list[str] = []
        while error is not None:
            kinds.append(type(error).__qualname__)
            frames = traceback.format_tb(error.__traceback__) + frames
            error = error.exceptions[0] if isinstance(error, BaseExceptionGroup) else error.__cause__
        entry["error"] = " from ".join(kinds)
        entry["exception"] = "".join(frames)
    return entry
