import { Boundary, Page } from "@/ui";
import { Invitations } from "./Invitations";
import { Invite } from "./Invite";
import { t } from "./messages";
import { UsersTable } from "./UsersTable";

export default function UsersPage() {
  return (
    <Page title={t.users} lead={t.usersAre} actions={<Invite />}>
      <div className="card stack">
        <Boundary>
          <UsersTable />
        </Boundary>
      </div>
      <Invitations />
    </Page>
  );
}
