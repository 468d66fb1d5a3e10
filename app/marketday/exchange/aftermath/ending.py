"""What follows from an auction's end, in the transaction that publishes its result."""

from marketday.exchange.aftermath.contracts.making import make_contracts
from marketday.exchange.aftermath.contracts.news import tell_of_waiting_disputes
from marketday.exchange.aftermath.ledger.fees import hold_fees_for_papers
from marketday.exchange.aftermath.prices.summary import store_summaries
from marketday.exchange.running.publishing import Ended
from marketday.exchange.state.lock import LockedMarket


async def after_end(locked: LockedMarket, ended: Ended) -> None:
    await make_contracts(locked, ended.auction, ended.deliveries, ended.minor_unit)
    await hold_fees_for_papers(locked.connection, ended.auction)
    await store_summaries(locked.connection, ended.auction, ended.cleared.book, ended.cleared.result)
    if ended.also_released:
        await tell_of_waiting_disputes(locked.connection, ended.also_released)
