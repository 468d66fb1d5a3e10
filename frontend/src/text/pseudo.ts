/** The pseudo-language: every letter of a message gets an accent, so text that bypasses the catalogue stands out. */
import type { Messages } from "@lingui/core";
import pseudolocale from "pseudolocale";

/** A compiled message is a list of these. A placeholder has its name and, if it is a plural, a message for each form. */
type Token = string | [name: string, kind?: string, forms?: unknown];

function accentedToken(token: Token): Token {
  if (typeof token === "string") return pseudolocale(token, { prepend: "", append: "", delimiter: "\0" });
  const [name, kind, forms] = token;
  return forms && typeof forms === "object" ? [name, kind, accented(forms as Messages)] : token;
}

export function accented(messages: Messages): Messages {
  const entries = Object.entries(messages);
  return Object.fromEntries(
    entries.map(([id, tokens]) => [id, Array.isArray(tokens) ? tokens.map(accentedToken) : tokens]),
  ) as Messages;
}
