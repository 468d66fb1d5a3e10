"""Many callers' reads as one query."""

import asyncio
from collections.abc import Awaitable, Callable, Sequence
from typing import Generic, TypeVar

QuestionT = TypeVar("QuestionT")
AnswerT = TypeVar("AnswerT")


class Gatherer(Generic[QuestionT, AnswerT]):
    """Answers together all the questions that came in while the last lot was being answered.

    Nothing is cached: each answer comes from a query that began after its question was asked.
    """

    def __init__(self, answer_all: Callable[[Sequence[QuestionT]], Awaitable[Sequence[AnswerT]]], most: int) -> None:
        self._answer_all, self._most = answer_all, most
        self._waiting: list[tuple[QuestionT, asyncio.Future[AnswerT]]] = []
        self._answering: asyncio.Task[None] | None = None

    async def ask(self, question: QuestionT) -> AnswerT:
        answer: asyncio.Future[AnswerT] = asyncio.get_running_loop().create_future()
        self._waiting.append((question, answer))
        if self._answering is None:
            self._answering = asyncio.create_task(self._answer_until_empty())
        return await answer

    async def _answer_until_empty(self) -> None:
        while self._waiting:
            lot, self._waiting = self._waiting[: self._most], self._waiting[self._most :]
            try:
                answers = await self._answer_all([question for question, _ in lot])
            except Exception as error:
                for _, future in lot:
                    if not future.cancelled():
                        future.set_exception(error)
            else:
                for (_, future), answer in zip(lot, answers, strict=True):
                    if not future.cancelled():
                        future.set_result(answer)
        self._answering = None
