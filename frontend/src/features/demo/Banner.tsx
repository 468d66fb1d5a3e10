import { signOut } from "@/api/session";
import { ActionButton } from "@/ui";
import { t } from "./messages";
import { useDemoRoles } from "./roles";

export default function Banner() {
  if (!useDemoRoles().length) return null;
  return (
    <div className="row unbroken hint">
      <span>{t.banner}</span>
      <ActionButton kind="quiet" send={signOut}>
        {t.switchRole}
      </ActionButton>
    </div>
  );
}
