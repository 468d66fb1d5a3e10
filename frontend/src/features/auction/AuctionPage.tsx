import { useDeferredValue, useMemo } from "react";
import { useParams } from "wouter";
import { hasSeveral, settingFor } from "@/api/commodities";
import { useAuction, useUnfinishedAuctions } from "@/api/reads";
import { useMe } from "@/api/session";
import type { InAuction } from "@/api/types";
import { useFormat } from "@/formats/load";
import { Cautions, SaleRules } from "@/formats/RulesInWords";
import { OwnOrders } from "@/orders/OwnOrders";
import { AuctionResult } from "@/results/AuctionResult";
import { Slot } from "@/shell/Slot";
import { dateTime } from "@/text/times";
import { words } from "@/text/words";
import { AuctionClock, Boundary, ButtonLink, Notice, Page, Panel, PracticeBadge, StatusBadge } from "@/ui";
import { t } from "./messages";

/** An auction of one product is shown as that product sees it, whatever else its market has since added or rested. */
function useSale(id: string): InAuction {
  const { market, auction } = useAuction(id);
  return useMemo(
    () => (hasSeveral(auction) ? { market, auction } : settingFor({ market, auction }, null)),
    [market, auction],
  );
}

export function AuctionPage() {
  const { market, auction } = useSale(useParams<{ id: string }>().id);
  const props = { market, auction };
  // A new status or round means new reads. The heading changes at once, and the panels when they have what they need.
  const shown = useDeferredValue(auction);
  return (
    <Page
      title={`${hasSeveral(auction) ? market.name : market.commodity} · ${words.auctionNumber(auction.number)}`}
      parent={{ href: `/markets/${market.id}`, label: market.name }}
      lead={
        <>
          <StatusBadge auction={auction} />
          <PracticeBadge of={market} />
          <span>
            {[auction.round > 1 && t.round(auction.round), auction.finished_at && dateTime(auction.finished_at)]
              .filter(Boolean)
              .join(" · ")}
          </span>
        </>
      }
      actions={
        auction.finished_at ? (
          <Boundary quiet>
            <NextAuction {...props} />
          </Boundary>
        ) : (
          <AuctionClock auction={auction} />
        )
      }
    >
      <State {...props} />
      <Slot name="auctionTop" props={props} />
      <Panels market={market} auction={shown} />
    </Page>
  );
}

function Panels(props: InAuction) {
  const { market, auction } = props;
  const isTrader = useMe().role === "trader";
  const hasWideTables = !isTrader && auction.status === "ended";
  return (
    <div className={hasWideTables ? "stack" : "split"}>
      <div className="stack">
        {isTrader && !auction.finished_at && <Running {...props} />}
        <Boundary quiet={!auction.finished_at}>
          <AuctionResult {...props} />
        </Boundary>
        <Slot name={isTrader ? "traderAuction" : "operatorAuction"} props={props} />
      </div>
      <div className={hasWideTables ? "pair" : "stack"}>
        <Panel title={t.howItWorks}>
          <SaleRules goods={market} of={auction} />
          {market.practice && <p className="muted">{t.practice}</p>}
        </Panel>
        <Slot name="auctionAside" props={props} />
      </div>
    </div>
  );
}

function Running(props: InAuction) {
  const View = useFormat(props.auction.rules)?.RunningView;
  return (
    <>
      {props.market.membership?.sides.length !== 0 && props.auction.round <= 1 && <Cautions market={props.market} />}
      {View ? <View {...props} rules={props.auction.rules} /> : <OwnOrders {...props} />}
    </>
  );
}

/** Why the auction is not simply running, in the operator's words where there are some. */
function State({ auction: { status, reason } }: InAuction) {
  const said = reason && <p className="written">{t.operatorSaid(reason)}</p>;
  if (status === "halted") return <Notice tone="bad" title={t.halted} />;
  if (status === "clearing") return <Notice title={t.clearing} />;
  if (status !== "paused" && status !== "cancelled") return said && <Notice>{said}</Notice>;
  return (
    <Notice tone="warning" title={t[status]}>
      {said}
    </Notice>
  );
}

function NextAuction({ market, auction }: InAuction) {
  const next = useUnfinishedAuctions().find((each) => each.market_id === market.id && each.id !== auction.id);
  return next && <ButtonLink href={`/auctions/${next.id}`}>{t.nextAuction}</ButtonLink>;
}
