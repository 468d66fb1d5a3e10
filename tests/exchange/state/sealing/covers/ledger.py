"""How to walk the routes, and cause the events, of deliveries, papers and payments."""

import uuid
from dataclasses import replace

from tests.exchange.state.sealing.covers.sheets import download
from tests.exchange.state.sealing.scene import ANY_CALLER, HOLDER_OR_STAFF, INSIDERS, OPERATOR, STAFF, Scene, Visit
from tests.harness.cash import THROUGH_THE_OPERATOR, annul, deliver, issue, pay, payment
from tests.harness.exchange import ok


class Settled(Scene):
    """Settled through the operator. The holder has a bank account and an advance, and at the end an account sale."""

    def __init__(self, exchange):
        super().__init__(exchange, settlement=THROUGH_THE_OPERATOR, delivery={"days_after": 0}, accept_deficit=True)
        ok(self.holder.patch(f"/traders/{self.holder.id}", json={"bank_account": "ES-HOLDERS-BANK"}))
        self.private = ["ES-HOLDERS-BANK", "8123.47", "private-advance"]
        paid = ok(pay(exchange, self.holder, "8123.47", "out", reference="private-advance"))
        self.path |= {"payment_id": paid["id"], "invoice_id": self.market}

    def end(self):
        super().end()
        ok(deliver(self.exchange.operator, self.path["contract_id"]))
        [paper] = [each for each in issue(self.exchange, self.auction) if each["trader_id"] == self.holder.id]
        self.path["invoice_id"] = paper["id"]
        self.private += [paper["id"], paper["number"]]

    def leaks(self, viewer, text):
        private = [] if viewer in ("observer", "operator") else [each for each in self.private if each in text]
        return super().leaks(viewer, text) + private


def _payment(scene):
    return payment(scene.holder, "8123.47", "out", reference="private-advance")


def _sheet_of_payments(scene):
    return f"date,trader,out,currency\n2025-01-03,{scene.holder.id},8123.47,EUR".encode()


_VISITS = {
    "change_trader": Visit((401, 404, 404, 403, 2), body={"phone": "555 0100"}),
    "get_exchange": Visit(ANY_CALLER),
    "change_exchange": Visit(OPERATOR, body={}),
    "mark_contracts": Visit(
        (401, 404, 404, 403, 404),
        (401, 404, 2, 403, 2),
        body=lambda scene: {"contracts": [scene.path["contract_id"]], "mark": "delivered"},
    ),
    "list_delivery_days": Visit(ANY_CALLER),
    "get_delivery_lists": Visit(ANY_CALLER, query=lambda scene: {"auction_id": scene.auction}),
    "annul_auction": Visit((401, 403, 403, 403, 409), OPERATOR, body={"reason": "Mistyped"}),
    "list_corrections": Visit(INSIDERS),
    "issue_invoices": Visit((401, 403, 403, 403, 409), OPERATOR),
    "list_invoices": Visit(ANY_CALLER),
    "get_invoice": Visit((401, 404, 404, 404, 404), HOLDER_OR_STAFF),
    "put_payment": Visit(OPERATOR, body=_payment),
    "put_payments": Visit(OPERATOR, body=lambda scene: {"payments": [_payment(scene) | {"id": str(uuid.uuid4())}]}),
    "reverse_payment": Visit(OPERATOR),
    "list_payments": Visit(ANY_CALLER),
    "get_payment": Visit(HOLDER_OR_STAFF),
    "get_outstanding": Visit(HOLDER_OR_STAFF),
    "list_outstanding": Visit(STAFF),
    "get_settlement_progress": Visit((401, 403, 403, 409, 409), STAFF),
    "list_unsettled_auctions": Visit(STAFF),
    "list_payouts": Visit(STAFF),
    "import_payments": Visit(OPERATOR, body=_sheet_of_payments),
    "get_payments_template": download(STAFF),
    "export_payouts": download(STAFF),
    "export_outstanding": download(STAFF),
    "export_ledger": download(STAFF),
}
ROUTES = {name: replace(visit, scene=Settled) for name, visit in _VISITS.items()}


def annulled_after_invoicing(exchange):
    scene = Settled(exchange)
    scene.end()
    ok(annul(exchange, scene.auction))
    return scene


STORIES = [annulled_after_invoicing]
