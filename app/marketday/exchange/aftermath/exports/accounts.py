"""What is to be paid out, and what is outstanding, as sheets."""

from collections.abc import Sequence

from marketday.exchange.aftermath.ledger.outstanding import Ages, Outstanding
from marketday.exchange.aftermath.ledger.payouts import Payout
from marketday.sheets.files.writing import Code, Sheet

_PAYOUT = "trader legal_name bank_account amount currency due_on papers direction date practice trader_id"
_OUTSTANDING = (
    "trader currency to_pay overdue {ages} to_receive overdue_to_receive deposit direct_to_pay direct_to_receive "
    "uninvoiced_to_pay uninvoiced_to_receive trader_id"
)


def export_payouts(payouts: Sequence[Payout], *, practice: bool) -> Sheet:
    """With `date` filled in, it imports as the payments that it lists."""
    names, same = _PAYOUT.split(), {"direction": "out", "date": None, "practice": practice}
    records = (
        vars(each)
        | same
        | {
            "trader": each.trader_name,
            "bank_account": Code(each.bank_account or "") or None,
            "papers": " ".join(each.papers),
        }
        for each in payouts
    )
    return Sheet("Payouts", names, [[record[name] for name in names] for record in records])


def export_outstanding(accounts: Sequence[Outstanding]) -> Sheet:
    names = _OUTSTANDING.format(ages=" ".join(Ages.model_fields)).split()
    records = (vars(each) | vars(each.ages) | {"trader": each.trader_name} for each in accounts)
    return Sheet("Outstanding", names, [[record[name] for name in names] for record in records])
