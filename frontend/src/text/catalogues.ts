/** The text of the language in use. Lingui's macros are compiled into calls of this module's `i18n`. */
import { setupI18n, type MessageDescriptor, type Messages } from "@lingui/core";
import { language } from "./language";
import { preference } from "./preferences";

const files = import.meta.glob<Messages>("/locales/**/*.po", { import: "messages" });
const loads = new Map<string, Promise<void>>();
const lingui = setupI18n({ locale: language, messages: { [language]: {} } });

async function importCatalogue(name: string): Promise<void> {
  const messages = (await files[`/locales/${language}/${name}.po`]?.()) ?? {};
  const pseudo = preference("pseudo-language") ? await import("./pseudo") : undefined;
  lingui.load(language, pseudo?.accented(messages) ?? messages);
}

/** A module translates its messages as it is imported, so its catalogue must be loaded first. */
export function loadCatalogue(name: "pages" | "staff" | `formats/${string}`): Promise<void> {
  if (!loads.has(name)) loads.set(name, importCatalogue(name));
  return loads.get(name)!;
}

/** Lingui decodes escapes such as `\x41` in a finished sentence, which would change a name that a user typed. */
function asTyped(value: unknown): unknown {
  return typeof value === "string" ? value.replaceAll("\\", "\\x5c") : value;
}

export const i18n = {
  _({ values = {}, ...message }: MessageDescriptor): string {
    const kept = Object.entries(values).map(([name, value]) => [name, asTyped(value)]);
    return lingui._({ ...message, values: Object.fromEntries(kept) });
  },
};

await loadCatalogue("pages");
