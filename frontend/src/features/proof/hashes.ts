/** The exchange's hashes, worked out again. A page served over plain HTTP has no `crypto.subtle`, hence the library. */
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, concatBytes, hexToBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import type { Schemas } from "@/api/types";

export type Proof = Schemas["InclusionProof"];

const escape = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** The server sorts keys by code point, which is the order of their UTF-8 but not of JavaScript's UTF-16. */
function byCodePoint([a]: [string, unknown], [b]: [string, unknown]): number {
  return bytesToHex(utf8ToBytes(a)) < bytesToHex(utf8ToBytes(b)) ? -1 : 1;
}

/** JSON with sorted keys, no spaces and only printable ASCII. */
export function canonical(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonical).join(",")}]`;
  if (value === null || typeof value !== "object") return JSON.stringify(value).replace(/[^ -~]/g, escape);
  const fields = Object.entries(value).toSorted(byCodePoint);
  return `{${fields.map(([name, field]) => `${canonical(name)}:${canonical(field)}`).join(",")}}`;
}

export function receiptOf({ salt, book_id, revision, trader, terms }: Omit<Proof, "path">): string {
  const content = utf8ToBytes(canonical([book_id, revision, trader, "live", terms]));
  return bytesToHex(sha256(concatBytes(hexToBytes(salt), content)));
}

/** The digest that a receipt and its path lead to. */
export function digestOf(receipt: string, path: Proof["path"]): string {
  const hash = (hex: string) => bytesToHex(sha256(hexToBytes(hex)));
  return path.reduce(
    (node, step) => hash(step.side === "left" ? `01${step.hash}${node}` : `01${node}${step.hash}`),
    hash(`00${receipt}`),
  );
}
