/** Sending a sheet, and the shapes of what comes back. */
import { Refusal } from "@/api/client";
import type { Schemas } from "@/api/types";

export type Report = Schemas["ImportReport"];
export type RowFault = Schemas["ImportFault"];

/** The sender's answers to what a file leaves open. */
export interface Hints {
  decimal?: "point" | "comma";
  dates?: "day_first" | "month_first";
  encoding?: string;
  sheet?: string;
}

export type SendSheet = (content: Blob, query: Hints & { dry_run: boolean }) => Promise<Report>;

/** The options that make the typed client send a file as it is. Its types call a binary body a string. */
export function asBody(content: Blob) {
  return { body: "", bodySerializer: () => content, headers: { "Content-Type": "application/octet-stream" } };
}

export function problemOf(error: unknown): Schemas["ImportProblem"] | undefined {
  return error instanceof Refusal ? (error.problem as Schemas["ImportProblem"]) : undefined;
}
