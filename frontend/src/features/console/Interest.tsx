/** Which products have sellers and buyers, with no price or quantity. */
import { useState } from "react";
import { auctionFor, type Commodity } from "@/api/commodities";
import type { Auction, InAuction, Side } from "@/api/types";
import { useFormat } from "@/formats/load";
import { CheckboxField, DialogButton } from "@/forms";
import { figure, someOf } from "@/text/figures";
import { words } from "@/text/words";
import { Badge, Button, Notice, Panel, Table, type Column } from "@/ui";
import { t } from "./messages";
import { useInterest, useParticipants } from "./reads";

const SIDES: Side[] = ["sell", "buy"];
const MOST_WITHOUT_FILTER = 15;

interface Row {
  product: Commodity;
  /** Only the sides that send orders. */
  counts: Partial<Record<Side, number>>;
}

const isLacking = ({ counts }: Row) => Object.values(counts).includes(0);

export default function Interest({ auction }: InAuction) {
  return (
    <Panel title={t.byProduct}>
      <Products auction={auction} />
    </Panel>
  );
}

function Products({ auction }: { auction: Auction }) {
  const format = useFormat(auction.rules);
  const interest = new Map(useInterest(auction).map((each) => [each.commodity_id, each]));
  const [onlyLacking, setOnlyLacking] = useState(false);
  const rows = auction.commodities.map((product): Row => {
    const { sellers, buyers } = interest.get(product.id) ?? {};
    const sides = format?.order.sides?.(auctionFor(auction, product.id).rules) ?? SIDES;
    return {
      product,
      counts: Object.fromEntries(sides.map((side) => [side, (side === "sell" ? sellers : buyers) ?? 0])),
    };
  });
  const column = (side: Side): Column<Row> | false =>
    rows.some(({ counts }) => side in counts) && {
      title: t.members[side],
      kind: "number",
      cell: ({ counts: { [side]: count } }) =>
        count === 0 ? <Badge tone="warning">{t.nobody[side]}</Badge> : count && figure(count),
    };
  return (
    <>
      {!["clearing", "halted"].includes(auction.status) && <Lacking rows={rows} />}
      {rows.length > MOST_WITHOUT_FILTER && (
        <CheckboxField label={t.onlyLacking} name="lacking" value={onlyLacking} onChange={setOnlyLacking} />
      )}
      <Table<Row>
        label={t.byProduct}
        rows={onlyLacking ? rows.filter(isLacking) : rows}
        rowKey={({ product }) => product.id}
        empty={words.none}
        columns={[
          {
            title: t.product,
            cell: ({ product }) => (
              <DialogButton label={product.name} opener="link">
                {(close) => <Who auction={auction} product={product} onClose={close} />}
              </DialogButton>
            ),
          },
          ...SIDES.map(column),
        ]}
      />
    </>
  );
}

function Lacking({ rows }: { rows: Row[] }) {
  const lacking = rows.filter(isLacking);
  const hasOrders = ({ counts }: Row) => Object.values(counts).some(Boolean);
  const say = (sentence: (names: string) => string, which: Row[]) =>
    which.length > 0 && <p>{sentence(someOf(which.map(({ product }) => product.name)))}</p>;
  if (!lacking.length) return <Notice tone="good">{t.noneLacking}</Notice>;
  return (
    <Notice tone="warning" title={t.lacking(lacking.length, rows.length)}>
      {say(
        t.noSellerFor,
        lacking.filter((row) => hasOrders(row) && row.counts.sell === 0),
      )}
      {say(
        t.noBuyerFor,
        lacking.filter((row) => hasOrders(row) && row.counts.buy === 0),
      )}
      {say(
        t.noOrderFor,
        lacking.filter((row) => !hasOrders(row)),
      )}
    </Notice>
  );
}

function Who({ auction, product, onClose }: { auction: Auction; product: Commodity; onClose: () => void }) {
  const participants = useParticipants(auction);
  const rows = SIDES.flatMap((side) =>
    participants
      .filter(({ commodities }) => commodities?.some((each) => each.commodity_id === product.id && each.side === side))
      .map(({ name }) => ({ name, side })),
  );
  return (
    <>
      <Table
        label={t.whoHasBid}
        rows={rows}
        empty={t.noOrdersYet}
        columns={[
          { title: words.trader, cell: ({ name }) => name },
          { title: t.wantsTo, cell: ({ side }) => words.sides[side] },
        ]}
      />
      <Button onClick={onClose}>{words.close}</Button>
    </>
  );
}
