import { Link } from "wouter";
import { marketKey } from "@/api/cache";
import { answer, api } from "@/api/client";
import { useMe } from "@/api/session";
import type { Market, Member } from "@/api/types";
import { Confirm } from "@/forms";
import { Slot } from "@/shell/Slot";
import { figure, money } from "@/text/figures";
import { sidesText } from "@/text/sides";
import { words } from "@/text/words";
import { PagedTable, Panel, Searchable } from "@/ui";
import { capText } from "./cap";
import { MemberDialog } from "./MemberDialog";
import { t } from "./messages";

export default function Members({ market }: { market: Market }) {
  const isOperator = useMe().role === "operator";
  const path = { market_id: market.id };
  return (
    <>
      <Panel title={t.members} actions={isOperator && <MemberDialog market={market} />}>
        <Searchable>
          {(search) => (
            <PagedTable<Member>
              label={t.members}
              queryKey={marketKey(market.id, "members", search)}
              readPage={(page) =>
                answer(api.GET("/api/v1/markets/{market_id}/members", { params: { path, query: { ...page, search } } }))
              }
              rowKey={(member) => member.trader_id}
              empty={search ? words.noMatches : t.noMembers}
              columns={[
                {
                  title: words.trader,
                  cell: ({ trader_id, name }) => <Link href={`/traders/${trader_id}`}>{name}</Link>,
                },
                { title: t.may, cell: ({ sides }) => sidesText(sides) },
                { title: t.group, cell: ({ group }) => group },
                {
                  title: t.quantityCap,
                  kind: "number",
                  cell: ({ max_quantity }) => max_quantity != null && capText(max_quantity, market),
                },
                {
                  title: t.orderCap,
                  kind: "number",
                  cell: ({ max_orders }) => max_orders != null && figure(max_orders),
                },
                {
                  title: t.creditLimit,
                  kind: "number",
                  cell: ({ credit_limit }) => credit_limit != null && money(credit_limit, market),
                },
                isOperator && {
                  title: words.actions,
                  kind: "actions",
                  cell: (member) => <Actions market={market} member={member} />,
                },
              ]}
            />
          )}
        </Searchable>
      </Panel>
      <Slot name="members" props={{ market }} />
    </>
  );
}

function Actions({ market, member }: { market: Market; member: Member }) {
  const path = { market_id: market.id, trader_id: member.trader_id };
  return (
    <>
      <MemberDialog market={market} member={member} />
      <Slot name="member" props={{ market, member }} />
      <Confirm
        label={words.remove}
        title={t.removeQuestion(member.name)}
        opener="quiet"
        send={() => answer(api.DELETE("/api/v1/markets/{market_id}/members/{trader_id}", { params: { path } }))}
      >
        {t.removeEffect}
      </Confirm>
    </>
  );
}
