"""Importing and downloading spreadsheets on the pages."""

from tests.harness.blend import BLEND, bid, lot
from tests.harness.exchange import ok
from tests.sheets.files import workbook


def upload(browser, label, name, content):
    browser.field(label).set_input_files({"name": name, "mimeType": "application/octet-stream", "buffer": content})


def download(browser, label):
    with browser.page.expect_download() as saving:
        browser.press(label)
    return saving.value.suggested_filename, saving.value.path().read_bytes()


def test_grower_mends_a_sheet_settles_a_number_previews_and_places(exchange, visit, auction, grower):
    browser = visit(exchange.user(trader=grower), f"/auctions/{auction}")
    browser.press("Import orders")
    browser.fill({"Or paste cells": "side\tprice\tqty\nsell\t4.255\t10\nhold\t4.20\t5"})
    browser.press("Show preview")
    browser.sees("Row 2, price", "Use 4.25 or 4.26.", "Row 3, side")
    browser.check("import-faults")

    rows = [
        ["Side", "Price (EUR/crate)", "Qty", "Field"],
        ["S", "1,250", 150, "North"],
        ["S", 2, 80],
        ["Total", "", 230],
    ]
    upload(browser, "Choose a file", "week 12.xlsx", workbook(*rows))
    browser.sees("could be 1250")
    browser.check("import-question")
    assert browser.field("With a decimal comma").evaluate("radio => (radio.click(), radio.checked)"), "It jumped back."
    browser.sees("€1.25", "150 crates", "Rows of totals were left out: 4.")
    browser.check("import-preview")
    assert grower.orders(auction) == []

    browser.press("Place these orders")
    browser.sees("Your sheet was imported.")
    assert [(order["price"], order["quantity"]) for order in grower.orders(auction)] == [("1.25", "150"), ("2", "80")]
    browser.press("Back to Apples · Auction 1")
    browser.sees("Place another order")  # And not an empty form, as if they were still to be placed.
    name, content = download(browser, "Your orders: download as CSV")
    assert (name, b",sell,1.25,150" in content) == ("auction-1-orders.csv", True)
    browser.check("auction-with-sheets")


def test_operator_imports_traders_members_and_their_orders_in_spanish(exchange, visit, market, auction):
    name = f"Huerta de Muestra {market[:6]}"
    browser = visit(exchange.user("operator"), "/traders", locale="es-ES")

    def preview(opener, content):
        browser.press(opener)
        upload(browser, "Elija un archivo", "lista.csv", content.encode())
        browser.sees("Altas: 1.")

    def confirm(label):
        browser.press(label)
        browser.sees("Su hoja se ha importado.")

    preview("Importar comerciantes", f"Nombre\n{name}")
    browser.check("import-traders")
    confirm("Añadir estos comerciantes")
    browser.go(f"/markets/{market}/members")
    preview("Importar miembros", f"Empresa;Lados\n{name};venta")
    browser.check("import-members")
    confirm("Guardar estos miembros")
    browser.go(f"/auctions/{auction}")
    preview("Importar órdenes", f"Empresa;Lado;Precio;Cantidad\n{name};venta;4,20;9")
    browser.check("import-for-traders")
    confirm("Enviar estas órdenes")
    [participant] = ok(exchange.operator.get(f"/auctions/{auction}/participants"))["items"]
    assert (participant["name"], participant["orders"]) == (name, 1)


def test_carrier_downloads_the_routes_and_sends_them_back_with_costs(exchange, visit):
    market = exchange.market(BLEND | {"price_tick": "0.01", "freight_rate": None})
    grower, procurer, carrier = (exchange.member(market, sides) for sides in (["sell"], ["buy"], []))
    auction = exchange.auction(market)
    ok(grower.send_order(auction, "lot", lot((3, 10))))
    ok(procurer.send_order(auction, "bid", bid((9, 10))))
    browser = visit(exchange.user(trader=carrier), f"/auctions/{auction}")
    browser.press("Import freight quotes")
    name, routes = download(browser, "All routes, with your quotes: download as CSV")
    upload(browser, "Choose a file", name, routes.replace(b",,", b",0.5,", 1))
    browser.sees("€0.50")
    browser.check("import-freight")
    browser.press("Send these quotes")
    browser.sees("Your sheet was imported.")
    assert [list(each["costs"].values()) for each in carrier.items(f"/auctions/{auction}/quotes")] == [["0.5"]]


def test_statement_downloads_for_the_period_shown(exchange, visit, grower):
    browser = visit(exchange.user(trader=grower), "/statement?from=2026-03-01&to=2026-03-31")
    assert download(browser, "This statement: download as Excel")[0] == "statement-2026-03-01-to-2026-03-31.xlsx"


def test_balances_download_for_the_period_shown(exchange, visit):
    browser = visit(exchange.user("observer"), "/statements?from=2026-03-01&to=2026-03-31")
    assert download(browser, "All net totals: download as CSV")[0] == "balances-2026-03-01-to-2026-03-31.csv"


def test_price_history_downloads_from_the_prices_tab(exchange, visit, market, auction, grower, procurer):
    ok(grower.ask(auction, "4.25", 10))
    ok(procurer.bid(auction, "4.25", 10))
    exchange.finish(auction)
    browser = visit(exchange.user(trader=grower), f"/markets/{market}/prices")
    assert b",4.25," in download(browser, "Price history: download as CSV")[1]
