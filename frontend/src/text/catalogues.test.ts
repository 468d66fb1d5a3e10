/** What `lingui check` does not look at. */
import { parsePoFile } from "@lingui/format-po";
import { expect, test } from "vitest";
import { t as forms } from "@/forms/messages";
import { quantity } from "./figures";

const FILES = import.meta.glob<string>("/locales/**/*.po", { query: "?raw", import: "default", eager: true });

const ENTRIES = Object.entries(FILES).flatMap(([path, text]) =>
  parsePoFile(text).items.map(({ msgid, msgctxt, msgstr, flags }) => ({
    language: path.split("/")[2],
    where: `${path}: ${msgid}`,
    english: msgid,
    context: msgctxt,
    translation: msgstr[0] ?? "",
    flags,
  })),
);

/** The forms of a plural, as in `one {crate}`, are no placeholders. */
function placeholders(message: string): string {
  const names = message
    .replace(/((plural,|\})\s*(=\d+|zero|one|two|few|many|other)\s*)\{/g, "$1")
    .match(/\{\w+(?=[,}])/g);
  return [...new Set(names)].sort().join();
}

test("a translation has the placeholders of its English", () => {
  expect(ENTRIES.length).toBeGreaterThan(1000);
  const wrong = ENTRIES.filter(({ english, translation }) => placeholders(english) !== placeholders(translation));
  expect(wrong.map(({ where }) => where)).toEqual([]);
});

test("no translation is marked as needing work", () => {
  expect(ENTRIES.filter(({ flags }) => flags.fuzzy).map(({ where }) => where)).toEqual([]);
});

test("a message has one translation in all of a language's files, since the last to load would win", () => {
  const key = ({ language, context, english }: (typeof ENTRIES)[number]) => `${language} ${context} ${english}`;
  const last = new Map(ENTRIES.map((entry) => [key(entry), entry.translation]));
  const differing = ENTRIES.filter((entry) => last.get(key(entry)) !== entry.translation);
  expect(
    differing.map(({ where }) => where),
    "Translate it alike, or give it a context.",
  ).toEqual([]);
});

test.each([String.raw`C:\x41\u0042`, "{zone} # '{' $&"])("the value %s is shown as it was typed", (zone) => {
  expect(forms.inZone(zone)).toBe(`In your time zone, ${zone}.`);
});

test.each([
  ["1", "crate", "1 crate"],
  ["1.0001", "crate", "1.0001 crates"],
  ["0", "box", "0 boxes"],
  ["2", "punnet", "2 × punnet"],
])("%s of the unit %s is %s", (amount, unit, text) => {
  expect(quantity(amount, { unit })).toBe(text);
});
