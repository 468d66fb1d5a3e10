"""Parameters that many routes share."""

from typing import Annotated

from fastapi import Depends, Path, Query

from marketday.clearing.values import Identifier, Name
from marketday.db.paging import Paging


async def _paging(
    cursor: Annotated[str | None, Query(max_length=2000, description="The `next` of the page before.")] = None,
    limit: Annotated[int, Query(ge=1, le=1000)] = 100,
) -> Paging:
    return Paging(cursor, limit)


Pages = Annotated[Paging, Depends(_paging)]
Search = Annotated[Name | None, Query(description="Only those whose name holds this text.")]
ContractSearch = Annotated[
    Name | None, Query(description="A contract's number, or part of the name of a party, market or commodity.")
]
RoundNumber = Annotated[int, Path(ge=1, le=10_000)]
OrderId = Annotated[Identifier, Path(description="Chosen by the trader, and unique among their own in the auction.")]
After = Annotated[int, Query(ge=0, lt=2**63, description="The `seq` of the last event that the caller has.")]
Practice = Annotated[bool, Query(description="Practice markets only, instead of real ones only.")]
OfPractice = Annotated[bool | None, Query(description="Only those for practice, or only the real ones.")]
