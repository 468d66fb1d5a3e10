import { useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { useMe } from "@/api/session";
import type { Schemas } from "@/api/types";
import { Big } from "@/text/decimals";

export type Outstanding = Schemas["Outstanding"];

/** The trader's own, by currency. */
export function useOutstanding(practice = false): Outstanding[] {
  const params = { path: { trader_id: useMe().trader_id! }, query: { practice } };
  return useRead(["own outstanding", practice], () =>
    answer(api.GET("/api/v1/traders/{trader_id}/outstanding", { params })),
  ).items;
}

/** Without the deposit, which stays with the operator. */
export function toBePaidOut({ to_receive, deposit }: Outstanding): Big {
  return Big(to_receive).minus(deposit);
}
