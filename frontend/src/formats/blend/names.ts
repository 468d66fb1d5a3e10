/** Lots and bids as the listing shows them. They have no owner's name, so each goes by the start of its id. */
import { isZero } from "@/text/decimals";
import { figure } from "@/text/figures";
import { percent } from "./inputs";
import { t } from "./messages";
import type { Place } from "./types";

const tag = (bookId: string) => bookId.slice(0, 6).toUpperCase();

export const lotName = (bookId: string) => t.lot(tag(bookId));
export const destinationName = (bookId: string) => t.destination(tag(bookId));

export function mixText(composition?: Record<string, string> | null): string {
  const parts = Object.entries(composition ?? {}).filter(([, share]) => !isZero(share));
  return parts.map(([product, share]) => `${percent(share)} ${product}`).join(", ");
}

export function placeText(place?: Place | null): string {
  return place ? `${figure(place.lat)}° / ${figure(place.lon)}°` : "";
}

/** Such as "80% sweet, 20% tart · Hand-picked". */
export function lotText(lot: { composition?: Record<string, string> | null; description?: string | null }): string {
  return [mixText(lot.composition), lot.description].filter(Boolean).join(" · ");
}
