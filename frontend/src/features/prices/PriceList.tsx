import { Link } from "wouter";
import type { Schemas } from "@/api/types";
import { money, quantity } from "@/text/figures";
import { day } from "@/text/times";
import { unitName } from "@/text/units";
import { words } from "@/text/words";
import { Badge, Table } from "@/ui";
import { pricesOf } from "./latest";
import { t } from "./messages";

export type Priced = Schemas["PricedCommodity"];

interface Props {
  market: { name: string; currency: string };
  products: Priced[];
  /** The page of the market's prices, which shows one product's history if its address names one. */
  href: string;
}

/** Each product's last price. The volume and day are under its name, which leaves the name room on a phone. */
export function PriceList({ market, products, href }: Props) {
  return (
    <Table<Priced>
      label={t.latestOf(market.name)}
      rows={products}
      rowKey={({ id }) => id}
      empty={words.noMatches}
      columns={[
        {
          title: t.product,
          cell: ({ id, name, unit, active, latest }) => (
            <>
              <Link href={`${href}?${new URLSearchParams({ product: id })}`}>{name}</Link>{" "}
              {!active && <Badge>{t.outOfSeason}</Badge>}
              {latest && <p className="hint">{`${quantity(latest.volume, { unit })} · ${day(latest.closed_at)}`}</p>}
            </>
          ),
        },
        { title: t.lastPrice, kind: "number", cell: (product) => <LastPrice market={market} product={product} /> },
      ]}
    />
  );
}

function LastPrice({ market, product: { latest, unit } }: Pick<Props, "market"> & { product: Priced }) {
  const prices = latest ? pricesOf([latest]) : [];
  if (!latest || !prices.length) return "–";
  return prices.map(({ label, of }) => (
    <div key={label}>
      {label !== words.price && <p className="hint">{label}</p>}
      <strong>{money(of(latest)!, market)}</strong>
      {` / ${unitName(unit)}`}
    </div>
  ));
}
