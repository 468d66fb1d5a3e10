import { useState } from "react";
import { signOut, useMe } from "@/api/session";
import { optionsOf, RadioField } from "@/forms";
import { Slot } from "@/shell/Slot";
import { chooseTheme, themeChoice } from "@/shell/theme";
import { chooseLanguage, language, LANGUAGE_OPTIONS } from "@/text/language";
import { userZone, zoneName } from "@/text/times";
import { words } from "@/text/words";
import { ActionButton, Page, Panel } from "@/ui";
import { BusinessDetails } from "./BusinessDetails";
import { t } from "./messages";

export default function AccountPage() {
  const me = useMe();
  const [theme, setTheme] = useState(themeChoice);
  return (
    <Page
      title={me.name}
      lead={me.trader_name ?? words.roles[me.role]}
      actions={<ActionButton send={signOut}>{t.signOut}</ActionButton>}
      narrow
    >
      <Panel title={t.display}>
        <RadioField
          label={t.language}
          hint={t.machineTranslated}
          name="language"
          options={LANGUAGE_OPTIONS}
          value={language}
          onChange={chooseLanguage}
        />
        <RadioField
          label={t.theme}
          name="theme"
          options={optionsOf(t.themes)}
          value={theme}
          onChange={(choice) => {
            chooseTheme(choice);
            setTheme(choice);
          }}
        />
        <p className="hint">{t.zone(zoneName(userZone))}</p>
      </Panel>
      {me.trader_id && (
        <Panel title={t.business}>
          <BusinessDetails traderId={me.trader_id} />
        </Panel>
      )}
      <Slot name="account" props={{}} />
    </Page>
  );
}
