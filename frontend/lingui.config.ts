import { defineConfig } from "@lingui/cli";
import { formatter } from "@lingui/format-po";
import { globSync } from "node:fs";
import { basename, dirname } from "node:path";
import { LANGUAGES } from "./src/text/languages";

/** Features whose pages only operators and observers can open. Traders are spared their text. */
const STAFF_FEATURES = [
  "after-sale",
  "console",
  "market-setup",
  "members",
  "payments",
  "products",
  "simulated-traders",
  "traders",
  "what-if",
];

const staff = STAFF_FEATURES.map((name) => `<rootDir>/src/features/${name}/messages.ts`);
const formats = globSync(`${import.meta.dirname}/src/formats/*/format.ts`).map((path) => basename(dirname(path)));
const folderOf = (format: string) => `<rootDir>/src/formats/${format}/`;

function catalogue(name: string, include: string[], exclude: string[] = []) {
  return { path: `<rootDir>/locales/{locale}/${name}`, include, exclude: [...exclude, "**/*.d.ts", "**/*.test.ts"] };
}

export default defineConfig({
  sourceLocale: "en",
  locales: Object.keys(LANGUAGES),
  catalogs: [
    catalogue("pages", ["<rootDir>/src/"], [...staff, ...formats.map((name) => `${folderOf(name)}**`)]),
    catalogue("staff", staff),
    ...formats.map((name) => catalogue(`formats/${name}`, [folderOf(name)])),
  ],
  format: formatter({ lineNumbers: false }),
  orderBy: "origin",
  runtimeConfigModule: ["@/text/catalogues", "i18n"],
});
