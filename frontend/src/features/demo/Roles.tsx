import { ActionButton, Panel } from "@/ui";
import { t } from "./messages";
import { signInAs, useDemoRoles } from "./roles";

export default function Roles() {
  const roles = useDemoRoles();
  if (!roles.length) return null;
  return (
    <Panel title={t.pickARole}>
      {roles.map((role) => (
        <div key={role} className="stack tight">
          <ActionButton kind={role === "grower" ? "primary" : "plain"} send={() => signInAs(role)}>
            {t.roles[role].label}
          </ActionButton>
          <p className="hint">{t.roles[role].hint}</p>
        </div>
      ))}
    </Panel>
  );
}
