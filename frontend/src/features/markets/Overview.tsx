import { lazy } from "react";
import { hasSeveral } from "@/api/commodities";
import { useUnfinishedAuctions } from "@/api/reads";
import { useMe } from "@/api/session";
import type { Market } from "@/api/types";
import { calendarSentence } from "@/calendar/sentence";
import { capText } from "@/features/members/cap";
import { Cautions, SaleRules } from "@/formats/RulesInWords";
import { Slot } from "@/shell/Slot";
import { figure, money, someOf } from "@/text/figures";
import { sidesText } from "@/text/sides";
import { words } from "@/text/words";
import { AuctionClock, ButtonLink, Empty, Facts, Panel, StatusBadge } from "@/ui";
import { t } from "./messages";

const MOST_NAMED = 30;

const NewAuction = lazy(() => import("./NewAuction"));

export default function Overview({ market }: { market: Market }) {
  const isOperator = useMe().role === "operator";
  return (
    <div className="split">
      <div className="stack">
        <Panel title={t.nowAndNext} actions={isOperator && <NewAuction market={market} />}>
          <Unfinished market={market} />
          {market.calendar && <p className="muted">{calendarSentence(market.calendar, market.timezone)}</p>}
        </Panel>
        {hasSeveral(market) && (
          <Panel title={t.inSeason}>
            <p>
              {someOf(
                market.commodities.flatMap(({ name, active }) => (active ? name : [])),
                MOST_NAMED,
              )}
            </p>
          </Panel>
        )}
        <Cautions market={market} />
        <Membership market={market} />
        <Slot name="market" props={{ market }} />
      </div>
      <div className="stack">
        <Panel title={t.howItWorks}>
          <SaleRules goods={market} of={market} />
          <p className="muted">{t.disclosures[market.disclosure]}</p>
        </Panel>
        <Slot name="marketAside" props={{ market }} />
      </div>
    </div>
  );
}

function Unfinished({ market }: { market: Market }) {
  const auctions = useUnfinishedAuctions().filter((auction) => auction.market_id === market.id);
  if (!auctions.length) return <Empty>{t.noAuctionPlanned}</Empty>;
  return (
    <ul className="items">
      {auctions.map((auction) => (
        <li key={auction.id} className="heading">
          <div className="stack tight">
            <div className="row">
              <h3>{words.auctionNumber(auction.number)}</h3>
              <StatusBadge auction={auction} />
            </div>
            <AuctionClock auction={auction} />
          </div>
          <ButtonLink
            kind={["listing", "open"].includes(auction.status) ? "primary" : "plain"}
            href={`/auctions/${auction.id}`}
          >
            {t.goToAuction}
          </ButtonLink>
        </li>
      ))}
    </ul>
  );
}

function Membership({ market }: { market: Market }) {
  const terms = market.membership;
  if (!terms) return null;
  return (
    <Panel title={t.yourMembership}>
      <Facts
        facts={[
          [t.youMay, sidesText(terms.sides)],
          [t.group, terms.group],
          [t.quantityCap, terms.max_quantity != null && capText(terms.max_quantity, market)],
          [t.orderCap, terms.max_orders != null && figure(terms.max_orders)],
          [t.creditLimit, terms.credit_limit != null && money(terms.credit_limit, market)],
        ]}
      />
    </Panel>
  );
}
