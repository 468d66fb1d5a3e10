import { useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { serverNow } from "@/api/clock";
import type { Schemas } from "@/api/types";
import { typedTime } from "@/text/times";

type Day = Schemas["DeliveryDay"];

/** Earliest first. */
export function useDeliveryDays(market_id?: string): Day[] {
  return useRead(["delivery days", market_id], () =>
    answer(api.GET("/api/v1/delivery-days", { params: { query: { market_id } } })),
  ).items;
}

export function isToCome({ day }: Day): boolean {
  return day >= typedTime(serverNow()).slice(0, 10);
}
