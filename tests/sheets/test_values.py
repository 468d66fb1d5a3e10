"""Numbers, units and dates: read rightly, or refused."""

import random
from datetime import date, datetime
from decimal import Decimal

import pytest

from marketday.clearing.faults import Fault
from marketday.sheets.source import Measures
from tests.sheets.files import MARKET, faults, limits, refusal, terms, workbook

PERISHABLE = {"format": "perishable"}


def priced(*cells, heading="price"):
    return f"side;{heading};quantity\n" + "".join(f"buy;{cell};1\n" for cell in cells)


def prices(content, rules=None, **options):
    return [price for _, price, _ in limits(content, rules, **options)]


@pytest.mark.parametrize(
    ("right", "spellings"),
    [
        ("4.2", ["4,2", "4,20", "4.2000", "€4.20", "4,20 €", "EUR 4,20", "4,20\xa0€/kg", "+4.2", "4.2E+00", "４.２"]),  # noqa: RUF001
        ("4.2", ["4.1999999999999993", "4,2000000000000002"]),
        ("1250.5", ["1,250.50", "1.250,50", "1 250,5", "1\xa0250,50", "1\u202f250.5", "1'250.50", "€ 1.250,50"]),
        ("1250", ["1250", "1 250", "1250,000", "1.250,-", "1,250.00", "1.25e3"]),
        ("1250000", ["1,250,000", "1.250.000", "12,50,000"]),
        ("0.25", ["0,250", "0.250", ".25", ",25"]),
    ],
)
def test_number_is_read_as_it_is_meant(right, spellings):
    assert {spelling: prices(priced(spelling)) for spelling in spellings} == {each: [right] for each in spellings}


@pytest.mark.parametrize(
    "cell",
    [
        "4k",
        "4 m",
        "1.2M",
        "420c",
        "4%",
        "4-5",
        "4 5",
        "4/5",
        "(4)",
        "4-",
        "~4",
        "4+",
        "4²",
        "4½",
        "1,25,0",
        "1.250.5",
        "n/a",
        "NaN",
        "about 4",
        "1e999",
        "4 or 5",
        "<4",
        "4 €/100 kg",
        "4*",
    ],
)
def test_what_is_not_plainly_a_price_is_refused(cell):
    assert [fault[:2] for fault in faults(priced(cell))] == [(2, "price")]


@pytest.mark.parametrize("cell", ["1,250", "1.250", "€1,250"])
def test_lone_number_that_could_be_a_thousand_times_more_is_refused_with_both_readings(cell):
    for content in (
        priced(cell, "7"),
        f'side,price,quantity\nbuy,"{cell}",1\n',
        workbook(["side", "price", "quantity"], ["buy", cell, 1.5]),
    ):
        fault = refusal(content, {"quantity_step": "0.5"})
        assert fault.code == "ambiguous_number"
        assert all(part in fault.detail for part in ("1250", "1.25 ", "`decimal`"))


def test_sender_can_say_which_mark_is_meant_and_is_held_to_it():
    assert prices(priced("1,250"), decimal="point") == ["1250"]
    assert prices(priced("1,250"), decimal="comma") == ["1.25"]
    assert faults(priced("4,20"), decimal="point") == [(2, "price", "invalid_number")]


def test_other_numbers_settle_the_mark_unless_they_disagree():
    assert prices(priced("1,250", "1,30")) == ["1.25", "1.3"]
    assert prices(priced("1,250", "980.50")) == ["1250", "980.5"]
    assert limits('side,price,quantity\nbuy,4.20,"1,250"\n') == [("buy", "4.2", "1250")]
    assert faults(priced("1,250", "1,30", "1.40")) == [(2, "price", "ambiguous_number")]


def test_price_that_the_sheets_habit_would_put_far_from_all_others_is_refused():
    assert faults(priced("1,20", "1,30", "1.250")) == [(4, "price", "ambiguous_number")]


def test_three_decimals_are_plain_only_in_a_comma_file_for_a_market_that_has_them():
    assert prices("side,price,quantity\nbuy,4.125,1\n", {"price_tick": "0.001"}) == ["4.125"]
    assert refusal(priced("4.125"), {"price_tick": "0.001"}).code == "ambiguous_number"


def test_no_way_of_writing_a_column_is_ever_misread():
    chance, accepted = random.Random(6), 0
    for _ in range(600):
        point, group = chance.choice([(".", ","), (".", ""), (",", "."), (",", "\xa0"), (",", ""), (".", "'")])
        decimals = chance.randrange(4)
        numbers = [Decimal(chance.randrange(1, 10 ** chance.randint(1, 8))).scaleb(-decimals) for _ in range(2)]
        cells = [f"{number:,f}".translate({ord("."): point, ord(","): group}) for number in numbers]
        try:
            read = prices(priced(*cells), {"price_tick": "0.001"})
        except Fault as fault:
            read = fault.code
        assert read == "ambiguous_number" or list(map(Decimal, read)) == numbers, cells
        accepted += read != "ambiguous_number"
    assert accepted > 450


@pytest.mark.parametrize(
    ("content", "code"),
    [
        *(
            (priced(4, heading=heading), "wrong_unit")
            for heading in (
                "Price (EUR/t)",
                "price per tonne",
                "Price/lb",
                "Price (EUR/100 kg)",
                "Price (cents)",
                "Price (€ '000)",
                "price_k_eur",
                "Price (EUR) per ton",
                "Price [ct/kg]",
                "price (kEUR)",
            )
        ),
        *((priced(4, heading=heading), "wrong_currency") for heading in ("Price (USD/kg)", "Price £", "USD price")),
        (priced("$4"), "wrong_currency"),
        (priced("4 €/t"), "wrong_unit"),
        ("side,price,Quantity (t)\nbuy,4,1\n", "wrong_unit"),
        ("side,price,Qty (1000 kg)\nbuy,4,1\n", "wrong_unit"),
        ("side,price,quantity\nbuy,4,2 t\n", "wrong_unit"),
        ("side,price,quantity\n,EUR/t,t\nbuy,4,2\n", "wrong_unit"),
        ("side,price,quantity,unit\nbuy,4,2,tonnes\n", "wrong_unit"),
        ("side,price,quantity,unit\nbuy,4,2,1000\n", "wrong_unit"),
        ("side,price,quantity,unit,price unit\nbuy,4,2,kg,100 kg\n", "wrong_unit"),
        ("side,price,quantity,currency\nbuy,4,2,GBP\n", "wrong_currency"),
        ("Prices per tonne\n" + priced(4), "wrong_unit"),
        ("Unit: tonnes\n" + priced(4), "wrong_unit"),
        (";EUR;t\n" + priced(4), "wrong_unit"),
        ("All figures in thousands\n" + priced(4), "wrong_unit"),
        ("Offers (USD)\n" + priced(4), "wrong_currency"),
        (workbook(["side", "price", "quantity"], ["buy", (4, '"$"#,##0.00'), 1]), "wrong_currency"),
        (workbook(["side", "price", "quantity"], ["buy", 4, (1, '0" t"')]), "wrong_unit"),
    ],
    ids=lambda value: value if isinstance(value, str) else "workbook",
)
def test_unit_or_currency_that_is_not_the_markets_is_refused(content, code):
    assert refusal(content).code == code


def test_of_two_price_columns_the_one_in_the_markets_unit_is_read():
    assert prices("side,Price (EUR/t),Price (EUR/kg),quantity\nbuy,4200,4.2,1\n") == ["4.2"]


def test_offline_a_sheet_must_agree_with_itself():
    assert prices("side,Price (EUR/t),Qty (tonnes)\nbuy,€4,1\n", measures=Measures()) == ["4"]
    assert prices("side,Price ($/flat),Qty (flats)\nbuy,4 USD,1\n", measures=Measures()) == ["4"]
    assert refusal("side,Price (EUR/t),Qty (kg)\nbuy,4,1\n", measures=Measures()).code == "wrong_unit"
    assert refusal("side,price,Qty (000s)\nbuy,4,1\n", measures=Measures()).code == "wrong_unit"
    assert refusal(priced("4k"), measures=Measures()).code == "wrong_unit"
    assert refusal(priced("€4", "$4"), measures=Measures()).code == "wrong_currency"


def expiring(*cells, heading="expires_at"):
    return workbook(["side", "price", "quantity", heading], *(["buy", 4, 1, cell] for cell in cells))


def expiries(content, **options):
    return [each["expires_at"] for each in terms(content, PERISHABLE, **options)]


@pytest.mark.parametrize(
    "cell",
    [
        *("2027-04-23 17:00", "2027-04-23T17:00:00", "2027/4/23 17:00", "23/04/2027 17:00", "4/23/2027 5:00 PM"),
        *("23.04.2027 17.00", "23-04-2027 17h00", "23/04/27 17:00", "23 Apr 2027 17:00", "23-Apr-27 5pm"),
        *("Friday, April 23rd, 2027 at 5:00 p.m.", "23 de abril de 2027, 17:00", "2027-04-23 17:00 CEST"),
        *("2027-04-23T15:00:00Z", "2027-04-23 15:00 UTC", "2027-04-23 20:30:00.000+0530", "2027-04-23 11:00 -04:00"),
        datetime(2027, 4, 23, 17),  # noqa: DTZ001 - A workbook's times have no zone.
    ],
)
def test_time_is_taken_in_the_markets_zone(cell):
    assert expiries(expiring(cell)) == ["2027-04-23T15:00:00Z"]


def test_date_alone_is_the_end_of_the_day_for_an_expiry_and_its_start_for_a_harvest():
    day = (date(2027, 1, 23), "dd/mm/yyyy")
    content = workbook(["side", "price", "quantity", "Best before", "Harvest"], ["sell", 4, 1, day, "23 Jan 2027"])
    [order] = terms(content, PERISHABLE)
    assert (order["ready_at"], order["expires_at"]) == ("2027-01-22T23:00:00Z", "2027-01-23T22:59:59Z")


def test_day_and_month_that_could_swap_are_refused_until_something_settles_them():
    fault = refusal(expiring("03/04/2027 12:00"), PERISHABLE)
    assert fault.code == "ambiguous_date"
    assert all(part in fault.detail for part in ("3 April 2027", "4 March 2027", "`dates`"))
    april, march = "2027-04-03T10:00:00Z", "2027-03-04T11:00:00Z"
    assert expiries(expiring("03/04/2027 12:00"), dates="day_first") == [april]
    assert expiries(expiring("03/04/2027 12:00"), dates="month_first") == [march]
    assert expiries(expiring("03/04/2027 12:00", "03/25/2027"))[0] == march
    assert expiries(expiring("03/04/2027 12:00", heading="Expires (dd/mm/yyyy)")) == [april]
    assert refusal(expiring("03/04/2027", "03/25/2027", "25/03/2027"), PERISHABLE).code == "ambiguous_date"


def test_hour_that_daylight_saving_repeats_is_refused_with_both_offsets():
    fault = refusal(expiring("2027-10-31 02:30"), PERISHABLE)
    assert fault.code == "ambiguous_time"
    assert all(part in fault.detail for part in ("2027-10-31 02:30+02:00", "2027-10-31 02:30+01:00"))
    both = expiring("2027-10-31 02:30+02:00", "2027-10-31 02:30 CET")
    assert expiries(both) == ["2027-10-31T00:30:00Z", "2027-10-31T01:30:00Z"]


@pytest.mark.parametrize(
    ("cell", "code"),
    [
        ("2027-03-28 02:30", "skipped_time"),
        ("2027-04-23 17:00 EST", "wrong_time_zone"),
        *((cell, "invalid_time") for cell in ("23 April", "31/02/2027", "27-03-04", "17:00", 46500, "0001-01-01")),
    ],
)
def test_time_that_is_incomplete_or_impossible_is_refused(cell, code):
    assert faults(expiring(cell), PERISHABLE) == [(2, "expires_at", code)]


def test_heading_may_say_utc_but_no_other_zone():
    assert expiries(expiring("2027-04-23 15:00", heading="Expires (UTC)")) == ["2027-04-23T15:00:00Z"]
    assert refusal(expiring("2027-04-23 15:00", heading="Expires (New York)"), PERISHABLE).code == "wrong_time_zone"
    unknown = MARKET._replace(zone=None)
    assert refusal(expiring("2027-04-23 15:00"), PERISHABLE, measures=unknown).code == "time_without_offset"
