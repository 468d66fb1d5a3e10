/** Code outside `formats/NAME/` knows a format only through `Format`. */
import ts from "typescript";
import { expect, test } from "vitest";

const FORMATS = Object.keys(import.meta.glob("./*/format.ts")).map((path) => path.split("/")[1]!);
const SOURCES = import.meta.glob<string>(["/src/**/*.{ts,tsx}", "!**/*.{d,test}.ts"], {
  query: "?raw",
  import: "default",
  eager: true,
});

/** Every string, import path and property name. Variables and comments are left out: "call" is an everyday word. */
function namesIn(node: ts.Node): string[] {
  const isProperty =
    ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node) || ts.isPropertyAccessExpression(node);
  const names = ts.isStringLiteralLike(node)
    ? [node.text]
    : isProperty && ts.isIdentifier(node.name)
      ? [node.name.text]
      : [];
  node.forEachChild((child) => void names.push(...namesIn(child)));
  return names;
}

/** As "blend", as a folder of a path, or as the start of one of the API's types, such as "BlendRules". */
function formatsNamedIn(path: string, source: string): string[] {
  const others = FORMATS.filter((name) => !path.startsWith(`/src/formats/${name}/`));
  const capitalised = others.map((name) => name[0]!.toUpperCase() + name.slice(1));
  const format = new RegExp(`(^|/)(${others.join("|")})(/|$)|^(${capitalised.join("|")})[A-Z]`);
  return namesIn(ts.createSourceFile(path, source, ts.ScriptTarget.Latest)).filter((name) => format.test(name));
}

test("only a format's own folder names it", () => {
  expect(Object.keys(SOURCES)).toEqual(expect.arrayContaining(["/src/main.tsx", "/src/formats/load.ts"]));
  const named = Object.entries(SOURCES).flatMap(([path, source]) =>
    formatsNamedIn(path, source).map((name) => `${path}: ${name}`),
  );
  expect(named, "Ask the market's Format instead.").toEqual([]);
}, 30_000);

test.each([
  'import { t } from "@/formats/tender/messages";',
  'lazy(() => import("./blend/Oversight"));',
  'rules.format === "call";',
  "const labels = { graded: 1 };",
  'type Chosen = Schemas["BlendRules"];',
])("%s names a format", (source) => {
  expect(formatsNamedIn("sample.ts", source)).toHaveLength(1);
});
