"""For each page, the name of a `check` that holds it to the standard of every page."""

import re

CHECKS = {
    "/": "home-trader",
    "/account": "account",
    "/auctions/:id": "order-form",
    "/auctions/:id/orders/import": "import-preview",
    "/auctions/:id/quotes/import": "import-freight",
    "/board": "board",
    "/board/:id": "board-history",
    "/contracts": "contracts",
    "/contracts/:id": "contract",
    "/deliveries": "delivery-lists",
    "/exchange": "exchange",
    "/forgot": "forgotten-password",
    "/invoices": "invoices",
    "/invoices/:id": "invoice",
    "/join": "join",
    "/markets": "markets",
    "/markets/:id": "market-trader",
    "/markets/:id/auctions": "past-auctions",
    "/markets/:id/log": "log",
    "/markets/:id/members": "members",
    "/markets/:id/members/import": "import-members",
    "/markets/:id/prices": "prices",
    "/markets/:id/products": "products",
    "/markets/:id/products/import": "import-products",
    "/markets/:id/settings": "settings",
    "/markets/new": "wizard-goods",
    "/money": "money",
    "/notices": "notices",
    "/payments": "outstanding",
    "/payments/import": "import-payments",
    "/payments/in": "unpaid-invoices",
    "/payments/out": "payouts",
    "/payments/recorded": "recorded-payments",
    "/reset": "reset-password",
    "/statement": "statement",
    "/statements": "balances",
    "/statements/:id": "statement-of-a-trader",
    "/statements/operator": "operator-account",
    "/traders": "traders",
    "/traders/:id": "trader",
    "/traders/import": "import-traders",
    "/users": "users",
    "/webhooks/:id": "webhook-failed",
}


def is_on_its_page(check, path):
    """A check that is not listed may be on any page."""
    routes = [route for route, name in CHECKS.items() if name == check]
    return all(re.fullmatch(route.replace(":id", "[0-9a-f-]{36}"), path) for route in routes)
