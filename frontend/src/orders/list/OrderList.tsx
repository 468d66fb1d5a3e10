import { useMemo } from "react";
import { useRead } from "@/api/cache";
import { settingFor } from "@/api/commodities";
import type { InAuction, Order, Side } from "@/api/types";
import type { Format } from "@/formats/format";
import { RadioField } from "@/forms";
import { useDraft } from "@/forms/drafts";
import { words } from "@/text/words";
import { Empty, Notice } from "@/ui";
import { lastOrdersQuery } from "../history";
import { openSides } from "../OwnOrders";
import { t as shared } from "../messages";
import "./list.css";
import { t } from "./messages";
import { SideList } from "./SideList";

interface Props extends InAuction {
  format: Format;
  live: Order[];
  voided: Order[];
}

const SIDES: Side[] = ["sell", "buy"];

/** A member's orders for all of a sale's products, one side at a time. */
export default function OrderList({ market, auction, format, live, voided }: Props) {
  const { queryKey, queryFn } = lastOrdersQuery(market);
  const lastOrders = useRead(queryKey, queryFn);
  const sale = useMemo(() => ({ market, auction }), [market, auction]);
  const isOpen = (side: Side) =>
    auction.commodities.some(({ id }) =>
      openSides(format, settingFor(sale, id), market.membership!.sides).includes(side),
    );
  const sides = SIDES.filter((side) => isOpen(side) || [...live, ...voided].some((order) => order.side === side));
  const [chosen, choose] = useDraft(`list ${auction.id} side`, (live[0] ?? lastOrders[0])?.side ?? "sell");
  const side = sides.includes(chosen) ? chosen : sides[0];
  if (!side) return <Empty>{shared.noOrders}</Empty>;

  const opposite = live.filter((order) => order.side !== side).length;
  return (
    <>
      {sides.length > 1 && (
        <RadioField
          label={shared.side}
          name="side"
          options={sides.map((value) => ({ value, label: words.sides[value] }))}
          value={side}
          onChange={choose}
        />
      )}
      {opposite > 0 && <Notice>{t.alsoOpposite[side](opposite)}</Notice>}
      <SideList
        key={side}
        {...{ sale, format, side, live, voided }}
        lastOrders={lastOrders.filter((order) => order.side === side)}
      />
    </>
  );
}
