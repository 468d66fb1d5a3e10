import { answer, api } from "@/api/client";
import type { Schemas } from "@/api/types";

type Contract = Schemas["ContractDetail"];

export function sendMark({ id }: Contract, body: Schemas["NewMark"]) {
  return answer(api.POST("/api/v1/contracts/{contract_id}/marks", { params: { path: { contract_id: id } }, body }));
}

/** Whether the user's side has made this mark, in the last dispute or since. */
export function hasSaid({ history, party }: Contract, mark: Schemas["NewMark"]["mark"]): boolean {
  const lastDispute = history.findLastIndex((each) => each.mark === "disputed");
  return history.slice(Math.max(0, lastDispute)).some((each) => each.mark === mark && each.party === party);
}
