"""What an operator chooses of a tâtonnement."""

from decimal import Decimal
from typing import Annotated, Literal

from pydantic import Field

from marketday.clearing.book import Rules
from marketday.clearing.values import Positive, Share
from marketday.rounds.kind import MultiRound

MAX_ROUNDS = 200


class TatonnementSettings(MultiRound):
    kind: Literal["tatonnement"] = "tatonnement"
    band: Positive
    """How far either side of an assigned price a schedule becomes fixed. Prices that move by less have settled."""
    recipe_step: Share = Decimal("0.01")
    """The least by which a recipe's limit may be loosened."""
    max_rounds: Annotated[int, Field(ge=1, le=MAX_ROUNDS, strict=True)] = 30

    def check(self, rules: Rules) -> None:
        super().check(rules)
        rules.check_tick(self.band, "rounds", "band")
