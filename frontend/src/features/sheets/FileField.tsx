import { useState } from "react";
import { Field } from "@/forms";
import { t } from "./messages";

const MAX_BYTES = 10 * 2 ** 20;

interface Props {
  label: string;
  hint: string;
  /** The content is null if the file is too large. */
  onChoose: (content: Blob | null, name: string) => void;
}

export function FileField({ label, hint, onChoose }: Props) {
  const [error, setError] = useState<string>();

  async function choose(file?: File) {
    if (!file) return;
    const tooLarge = file.size > MAX_BYTES;
    setError(tooLarge ? t.tooLarge : undefined);
    // A copy, since the file may be saved again before it is confirmed.
    onChoose(tooLarge ? null : new Blob([await file.arrayBuffer()]), file.name);
  }

  return (
    <Field label={label} hint={hint} name="file" error={error}>
      {(wiring) => (
        <input
          {...wiring}
          type="file"
          // Emptied first, it takes the same file anew once that has been mended.
          onClick={(event) => (event.currentTarget.value = "")}
          onChange={(event) => void choose(event.target.files?.[0])}
        />
      )}
    </Field>
  );
}
