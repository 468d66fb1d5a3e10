import { answer, api } from "@/api/client";
import { useMe } from "@/api/session";
import type { Schemas, Trader } from "@/api/types";
import { Confirm } from "@/forms";
import { actorName } from "@/text/actors";
import { dateTime } from "@/text/times";
import { words } from "@/text/words";
import { PagedTable, Panel } from "@/ui";
import { t } from "./messages";

type Invitation = Schemas["Invitation"];

const revoke = ({ id }: Invitation) =>
  answer(api.DELETE("/api/v1/invitations/{invitation_id}", { params: { path: { invitation_id: id } } }));

/** The links that can still be used: those to one trader, or all. */
export function Invitations({ trader }: { trader?: Trader }) {
  const trader_id = trader?.id;
  const isOperator = useMe().role === "operator";
  return (
    <Panel title={t.invitations}>
      <PagedTable<Invitation>
        label={t.invitations}
        queryKey={["invitations", trader_id]}
        readPage={(page) => answer(api.GET("/api/v1/invitations", { params: { query: { ...page, trader_id } } }))}
        rowKey={(invitation) => invitation.id}
        empty={t.noInvitations}
        columns={[
          { title: t.forWhom, cell: ({ note }) => note ?? "–" },
          !trader && { title: t.role, cell: ({ trader_name, role }) => trader_name ?? words.roles[role] },
          { title: t.madeBy, cell: ({ created_by }) => (created_by ? actorName(created_by) : t.theServer) },
          { title: t.worksUntil, cell: ({ expires_at }) => dateTime(expires_at) },
          isOperator && {
            title: words.actions,
            kind: "actions",
            cell: (invitation) => (
              <Confirm label={t.revoke} send={() => revoke(invitation)}>
                {t.revokeEffect}
              </Confirm>
            ),
          },
        ]}
      />
    </Panel>
  );
}
