import { useState } from "react";
import { TextField, type Binding } from "@/forms";
import { Button } from "@/ui";
import { t } from "./messages";

export function AppCodeField(props: Binding<string>) {
  return (
    <TextField
      label={t.code}
      hint={t.codeHint}
      inputMode="numeric"
      autoComplete="one-time-code"
      maxLength={30}
      {...props}
    />
  );
}

/** The app's code or a recovery code. They are two fields because a phone's keypad for digits has no letters. */
export function CodeField(props: Binding<string>) {
  const [recovering, setRecovering] = useState(false);
  if (recovering) {
    return (
      <TextField
        label={t.recoveryCode}
        autoComplete="off"
        autoCapitalize="none"
        spellCheck={false}
        maxLength={30}
        {...props}
      />
    );
  }
  return (
    <>
      <AppCodeField {...props} />
      <div className="row">
        <Button onClick={() => setRecovering(true)}>{t.useRecoveryCode}</Button>
      </div>
    </>
  );
}
