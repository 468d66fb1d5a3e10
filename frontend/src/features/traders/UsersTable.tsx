import { Link } from "wouter";
import { useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { allItems } from "@/api/paging";
import { useTraders } from "@/api/reads";
import type { Trader } from "@/api/types";
import { Slot } from "@/shell/Slot";
import { words } from "@/text/words";
import { Searchable, Table } from "@/ui";
import { t } from "./messages";

/** One trader's users, or everyone. */
export function UsersTable({ trader }: { trader?: Trader }) {
  const names = new Map(useTraders().map(({ id, name }) => [id, name]));
  const users = useRead(["users", trader?.id], () =>
    allItems((page) => answer(api.GET("/api/v1/users", { params: { query: { ...page, trader_id: trader?.id } } }))),
  );
  const table = (search = "") => (
    <Table
      label={t.users}
      rows={users.filter(({ name, email }) => `${name} ${email}`.toLowerCase().includes(search.toLowerCase()))}
      rowKey={(user) => user.id}
      empty={search ? words.noMatches : t.noUsers}
      columns={[
        { title: words.name, cell: (user) => user.name },
        { title: words.email, cell: (user) => user.email },
        {
          title: t.role,
          cell: ({ role, trader_id }) =>
            trader_id && !trader ? (
              <Link href={`/traders/${trader_id}`}>{names.get(trader_id) ?? words.trader}</Link>
            ) : (
              words.roles[role]
            ),
        },
        { title: words.actions, kind: "actions", cell: (user) => <Slot name="user" props={{ user }} /> },
      ]}
    />
  );
  return trader ? table() : <Searchable>{table}</Searchable>;
}
