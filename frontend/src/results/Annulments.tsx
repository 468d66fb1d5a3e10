import { commodityOf } from "@/api/commodities";
import type { Auction } from "@/api/types";
import { someOf } from "@/text/figures";
import { dateTime } from "@/text/times";
import { Notice } from "@/ui";
import { t } from "./messages";

export function AnnulmentNotice({
  auction,
  annulment,
}: {
  auction: Auction;
  annulment: Auction["annulments"][number];
}) {
  const { commodities, reason, at } = annulment;
  const names = commodities.map((id) => commodityOf(auction, id).name);
  const isWhole = names.length === auction.commodities.length;
  return (
    <Notice tone="warning" title={isWhole ? t.auctionAnnulled : t.productsAnnulled(someOf(names))}>
      <p>{t.annulledOn(dateTime(at))}</p>
      {reason && <p className="written">{t.operatorsReason(reason)}</p>}
    </Notice>
  );
}
