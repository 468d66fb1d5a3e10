/** Formats load on demand. The server may have one that this app has no folder for. */
import { use } from "react";
import { loadCatalogue } from "@/text/catalogues";
import { learnWording } from "@/text/wording";
import type { Format } from "./format";

const folders = import.meta.glob<Format>("./*/format.ts", { import: "default" });
const loads = new Map<string, Promise<Format | undefined>>();

async function importFormat(name: string): Promise<Format | undefined> {
  await loadCatalogue(`formats/${name}`);
  const format = await folders[`./${name}/format.ts`]?.();
  if (format) learnWording(format);
  return format;
}

export function loadFormat(name: string): Promise<Format | undefined> {
  if (!loads.has(name)) loads.set(name, importFormat(name));
  return loads.get(name)!;
}

export function useFormat(rules: { format: string }): Format | undefined {
  return use(loadFormat(rules.format));
}

let loadOfAll: Promise<[string, Format][]> | undefined;

async function loadAll(): Promise<[string, Format][]> {
  const names = Object.keys(folders).map((path) => path.split("/")[1]!);
  const all = await Promise.all(
    names.map(async (name): Promise<[string, Format]> => [name, (await loadFormat(name))!]),
  );
  return all.sort(([, a], [, b]) => a.suits.order - b.suits.order);
}

/** Each with its name, in the wizard's order. */
export function useAllFormats(): [string, Format][] {
  return use((loadOfAll ??= loadAll()));
}
