import { TextField, type Binding } from "@/forms";
import { t } from "./messages";

export function CodeField(props: Binding<string>) {
  return (
    <TextField
      label={t.code}
      hint={t.codeHint}
      inputMode="numeric"
      autoComplete="one-time-code"
      maxLength={10}
      {...props}
    />
  );
}
