import { signOut } from "@/api/session";
import { ActionButton, Page } from "@/ui";
import { t } from "./messages";
import { SetUp } from "./SetUp";

/** Stands in for every page until an operator has the second factor that the exchange requires. */
export default function RequiredPage() {
  return (
    <Page title={t.setUp} lead={t.required} narrow>
      <div className="card">
        <SetUp buttons={<ActionButton send={signOut}>{t.signOut}</ActionButton>} />
      </div>
    </Page>
  );
}
