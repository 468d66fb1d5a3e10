import { useQuery } from "@tanstack/react-query";
import { Link } from "wouter";
import { marketKey } from "@/api/cache";
import { answer, api } from "@/api/client";
import { commodityOf, hasSeveral } from "@/api/commodities";
import { readRounds } from "@/api/reads";
import type { Auction, InAuction, Market } from "@/api/types";
import { optionsOf, RadioField } from "@/forms";
import { isAnnulled, isWhollyAnnulled } from "@/results/corrections";
import { isZero } from "@/text/decimals";
import { money, quantity } from "@/text/figures";
import { dateTime } from "@/text/times";
import { words } from "@/text/words";
import { Boundary, PagedTable, Panel, StatusBadge, useUrlParameter } from "@/ui";
import { t } from "./messages";

export default function AllAuctions({ market }: { market: Market }) {
  const [wanted, setStatus] = useUrlParameter("status");
  const status = (["ended", "cancelled"] as const).find((each) => each === wanted);
  const path = { market_id: market.id };
  return (
    <Panel title={t.auctions}>
      <RadioField
        label={t.show}
        name="status"
        options={optionsOf(t.filters)}
        value={status ?? "all"}
        onChange={(chosen) => setStatus(chosen === "all" ? "" : chosen)}
      />
      <Boundary key={status}>
        <PagedTable<Auction>
          label={t.auctions}
          queryKey={marketKey(market.id, "auctions", status)}
          readPage={(page) =>
            answer(api.GET("/api/v1/markets/{market_id}/auctions", { params: { path, query: { ...page, status } } }))
          }
          rowKey={(auction) => auction.id}
          empty={t.noAuctions}
          columns={[
            {
              title: t.auction,
              cell: ({ id, number }) => <Link href={`/auctions/${id}`}>{words.auctionNumber(number)}</Link>,
            },
            { title: t.status, cell: (auction) => <StatusBadge auction={auction} /> },
            { title: t.close, cell: (auction) => dateTime(auction.finished_at ?? auction.closes_at) },
            {
              title: t.traded,
              kind: "number",
              cell: (auction) => auction.status === "ended" && <Traded market={market} auction={auction} />,
            },
          ]}
        />
      </Boundary>
    </Panel>
  );
}

function Traded({ market, auction }: InAuction) {
  const { id } = auction;
  const totals = useQuery({
    queryKey: ["once", "final rounds", id],
    queryFn: () => readRounds(id),
    staleTime: "static",
  }).data?.at(-1);
  if (totals?.volume == null) return null;
  if (isZero(totals.volume) || isWhollyAnnulled(auction)) return t.nothing;
  if (hasSeveral(auction) && totals.commodities) {
    return t.tradedProducts(
      totals.commodities.filter((each) => !isZero(each.volume) && !isAnnulled(auction, each.id)).length,
      auction.commodities.length,
    );
  }
  const prices = [...new Set([totals.sell_price, totals.buy_price])].flatMap((price) =>
    price == null ? [] : money(price, market),
  );
  return [quantity(totals.volume, commodityOf(auction, null)), prices.join(" – ")].filter(Boolean).join(" · ");
}
