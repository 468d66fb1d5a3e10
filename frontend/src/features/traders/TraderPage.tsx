import { useParams } from "wouter";
import { useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { Slot } from "@/shell/Slot";
import { Badge, Page, Panel } from "@/ui";
import { Invitations } from "./Invitations";
import { Invite } from "./Invite";
import { t } from "./messages";
import { TraderDetails } from "./TraderDetails";
import { UsersTable } from "./UsersTable";

export default function TraderPage() {
  const path = { trader_id: useParams<{ id: string }>().id };
  const trader = useRead(["trader", path], () => answer(api.GET("/api/v1/traders/{trader_id}", { params: { path } })));
  return (
    <Page
      title={trader.name}
      parent={{ href: "/traders", label: t.traders }}
      lead={trader.suspended_at && <Badge tone="bad">{t.suspended}</Badge>}
    >
      <TraderDetails trader={trader} />
      <Panel title={t.users} actions={<Invite trader={trader} />}>
        <UsersTable trader={trader} />
      </Panel>
      <Invitations trader={trader} />
      <Slot name="trader" props={{ trader }} />
    </Page>
  );
}
