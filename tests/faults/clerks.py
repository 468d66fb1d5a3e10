"""Two clerks who deliver, invoice and pay the crowd's sale through any failure, each doing all of it."""

from decimal import Decimal

from tests.harness.exchange import ok


class Clerks:
    def __init__(self, crowd):
        self.crowd, self.operator = crowd, crowd.cluster.exchange.operator
        self.delivered, self.issued, self.paid = set(), {}, {}
        """What was acknowledged: contracts' ids, papers' totals by number, and payments' amounts by id."""

    def start(self, pool):
        return [pool.submit(self.work) for _ in range(2)]

    def work(self):
        request = self.crowd.insisting(self.operator)
        while not self.crowd.stop_trading.wait(0.5):
            self.settle(request, most=3)  # So that an auction's contracts go on several papers.

    def catch_up(self):
        request = self.crowd.insisting(self.operator)
        while self.settle(request, most=500):
            pass

    def settle(self, request, most):
        """Gives the contracts that it delivered."""
        waiting = ok(request("GET", f"/contracts?market_id={self.crowd.sale}&status=open&limit={most}"))["items"]
        if ids := [each["id"] for each in waiting]:
            ok(request("POST", "/contracts/marks", {"contracts": ids, "mark": "delivered"}))
            self.delivered.update(ids)
        for auction in {each["auction_id"] for each in waiting}:
            papers = ok(request("POST", f"/auctions/{auction}/invoices", {}))["items"]
            self.issued.update({paper["number"]: paper["total"] for paper in papers})
        for paper in ok(request("GET", f"/invoices?limit={2 * most}"))["items"]:
            if paper["number"] not in self.paid:
                self.pay_half(request, paper)
        return ids

    def pay_half(self, request, paper):
        amount = round(Decimal(paper["total"]) / 2, 2)
        terms = {name: paper[name] for name in ("trader_id", "currency", "direction")}
        terms |= {"amount": str(amount), "paid_on": paper["issued_on"], "invoice_id": paper["id"]}
        ok(request("PUT", f"/payments/{paper['number']}", terms))
        self.paid[paper["number"]] = amount
