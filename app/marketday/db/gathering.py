"""Many callers' work in one go."""

import asyncio
from collections.abc import Awaitable, Callable, Sequence
from typing import Generic, TypeVar

QuestionT = TypeVar("QuestionT")
AnswerT = TypeVar("AnswerT")


class Gatherer(Generic[QuestionT, AnswerT]):
    """Answers together all the questions that came in while the last lot was being answered.

    So lots grow with the load, and nobody waits on a timer. Nothing is cached: each answer comes from work that
    began after its question was asked.
    """

    def __init__(
        self, answer_all: Callable[[Sequence[QuestionT]], Awaitable[Sequence[AnswerT | Exception]]], most: int
    ) -> None:
        """An exception among the answers is raised to that one caller."""
        self._answer_all, self._most = answer_all, most
        self._waiting: list[tuple[QuestionT, asyncio.Future[AnswerT]]] = []
        self._answering: asyncio.Task[None] | None = None

    @property
    def waiting(self) -> int:
        return len(self._waiting)

    def ask(self, question: QuestionT) -> Awaitable[AnswerT]:
        answer: asyncio.Future[AnswerT] = asyncio.get_running_loop().create_future()
        self._waiting.append((question, answer))
        if self._answering is None:
            self._answering = asyncio.create_task(self._answer_until_empty())
        return answer

    async def finish(self) -> None:
        """Wait until every question has been dealt with, also those whose callers have gone."""
        if self._answering:
            await self._answering

    async def _answer_until_empty(self) -> None:
        while self._waiting:
            lot, self._waiting = self._waiting[: self._most], self._waiting[self._most :]
            try:
                answers = await self._answer_all([question for question, _ in lot])
            except Exception as error:
                answers = [error] * len(lot)
            for (_, future), answer in zip(lot, answers, strict=True):
                if future.cancelled():
                    continue
                if isinstance(answer, Exception):
                    future.set_exception(answer)
                else:
                    future.set_result(answer)
        self._answering = None
