/** What the forms that record payments share. */
import { isInDoubt, isRefusal } from "@/api/client";
import { serverNow } from "@/api/clock";
import type { Schemas } from "@/api/types";
import { typedTime } from "@/text/times";
import { errorText } from "@/text/wording";
import { t } from "./messages";

export type Direction = Schemas["Payment"]["direction"];

export function today(): string {
  return typedTime(serverNow()).slice(0, 10);
}

export function explainFailure(error: unknown): string {
  if (isInDoubt(error)) return t.inDoubt;
  return isRefusal(error, "payment_differs") ? t.earlierTryIsIn : errorText(error);
}
