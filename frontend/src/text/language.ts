/** The language is fixed for the life of the page, so messages are plain values and need no hook. */
import { preference, setPreference } from "./preferences";

export type Language = "en" | "es";

const chosen = preference("language");
const spoken = globalThis.navigator?.languages ?? [];

export const language: Language = (chosen ?? spoken.find((tag) => /^(en|es)\b/.test(tag)))?.startsWith("es")
  ? "es"
  : "en";

function firstValid(tags: readonly string[]): string | undefined {
  return tags.find((tag) => /^[a-z]{2,3}(-[A-Za-z]{4})?(-[A-Z]{2}|-\d{3})?$/.test(tag));
}

/** For numbers and times: the browser's own, unless the user has chosen another language. */
export const locale = firstValid(spoken.filter((tag) => !chosen || tag.startsWith(language))) ?? language;

export function chooseLanguage(choice: Language): void {
  setPreference("language", choice);
  location.reload();
}

/** A catalogue. The Spanish must have the same keys as the English, and its functions the same parameters. */
export function messages<Catalogue extends object>(english: Catalogue, spanish: NoInfer<Catalogue>): Catalogue {
  return language === "es" ? spanish : english;
}
