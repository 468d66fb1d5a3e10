import { hasSeveral } from "@/api/commodities";
import { useMembers } from "@/api/reads";
import { useMe } from "@/api/session";
import type { Auction, InAuction, Schemas } from "@/api/types";
import { DialogButton } from "@/forms";
import { listed, someOf } from "@/text/figures";
import { words } from "@/text/words";
import { Badge, ButtonLink, Panel, Searchable, Table } from "@/ui";
import { Entries } from "./Entries";
import { t } from "./messages";
import { PhoneOrder } from "./PhoneOrder";
import { useParticipants } from "./reads";

const MOST_NAMED = 8;

export default function Participants(props: InAuction) {
  return (
    <Panel title={t.whoHasBid}>
      <Members {...props} />
    </Panel>
  );
}

function BidsOn({ auction, member }: { auction: Auction; member: Schemas["Participant"] }) {
  return (["sell", "buy"] as const).map((side) => {
    const ids = new Set(member.commodities?.flatMap((each) => (each.side === side ? each.commodity_id : [])));
    const names = auction.commodities.flatMap(({ id, name }) => (ids.has(id) ? name : []));
    return (
      names.length > 0 && (
        <p key={side} className="hint">
          {t.bidsOn[side](someOf(names))}
        </p>
      )
    );
  });
}

function Members({ market, auction }: InAuction) {
  const isOperator = useMe().role === "operator";
  const participants = useParticipants(auction);
  const sideless = new Set(useMembers(market.id).flatMap(({ trader_id, sides }) => (sides.length ? [] : trader_id)));
  const all = participants.filter(({ trader_id, orders }) => orders > 0 || !sideless.has(trader_id));
  if (!all.length) return <ButtonLink href={`/markets/${market.id}/members`}>{t.admitMembers}</ButtonLink>;

  const actions = ({ trader_id, name, orders }: Schemas["Participant"]) => (
    <>
      <DialogButton label={t.entries} title={t.entriesOf(name)} opener="quiet" hidden={!orders}>
        {(close) => <Entries auction={auction} traderId={trader_id} onClose={close} />}
      </DialogButton>
      {isOperator && ["listing", "open"].includes(auction.status) && auction.round === 1 && (
        <DialogButton label={t.enterOrder} title={t.orderFor(name)} opener="quiet">
          {(close) => <PhoneOrder market={market} auction={auction} traderId={trader_id} onClose={close} />}
        </DialogButton>
      )}
    </>
  );
  const table = (search = "") => (
    <Table
      label={t.whoHasBid}
      rows={all.filter(({ name }) => name.toLowerCase().includes(search.toLowerCase()))}
      rowKey={(member) => member.trader_id}
      empty={words.noMatches}
      columns={[
        {
          title: words.trader,
          cell: (member) =>
            hasSeveral(auction) ? (
              <div>
                {member.name}
                <BidsOn auction={auction} member={member} />
              </div>
            ) : (
              member.name
            ),
        },
        {
          title: t.orders,
          cell: ({ orders }) => (
            <Badge tone={orders ? "good" : "neutral"}>{orders ? t.orderCount(orders) : t.notYet}</Badge>
          ),
        },
        { title: words.actions, kind: "actions", cell: actions },
      ]}
    />
  );
  const missing = all.filter((member) => !member.orders).map((member) => member.name);
  return (
    <>
      <p className="sentence">{t.haveBid(all.length - missing.length, all.length)}</p>
      {missing.length > 0 && missing.length <= MOST_NAMED && <p>{t.noOrderFrom(listed(missing))}</p>}
      {all.length > 10 ? <Searchable>{table}</Searchable> : table()}
      <p className="hint">{t.sealed}</p>
    </>
  );
}
