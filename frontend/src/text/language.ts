/** The language is fixed for the life of the page, so messages are plain values and need no hook. */
import { LANGUAGES, type Language } from "./languages";
import { preference, setPreference } from "./preferences";

export const LANGUAGE_OPTIONS = Object.entries(LANGUAGES).map(([value, { name }]) => ({
  value: value as Language,
  label: name,
}));

const chosen = preference("language");
const spoken = globalThis.navigator?.languages ?? [];

function languageOf(tag: string): Language | undefined {
  return LANGUAGE_OPTIONS.find(({ value }) => tag === value || tag.startsWith(`${value}-`))?.value;
}

export const language: Language = (chosen ? [chosen] : spoken).map(languageOf).find(Boolean) ?? "en";

function firstValid(tags: readonly string[]): string | undefined {
  return tags.find((tag) => /^[a-z]{2,3}(-[A-Za-z]{4})?(-[A-Z]{2}|-\d{3})?$/.test(tag));
}

/** For numbers and times: the browser's own, unless the user has chosen another language. */
export const locale = firstValid(spoken.filter((tag) => !chosen || languageOf(tag) === language)) ?? language;

export function chooseLanguage(choice: Language): void {
  setPreference("language", choice);
  location.reload();
}
