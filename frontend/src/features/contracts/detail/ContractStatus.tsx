import type { Contract } from "@/api/types";
import { Badge, type Tone } from "@/ui";
import { t } from "./messages";

const TONES: Partial<Record<Contract["status"], Tone>> = { completed: "good", disputed: "bad", cancelled: "warning" };

export function ContractStatus({ contract }: { contract: Contract }) {
  if (contract.claimed_quantity && contract.status !== "disputed")
    return <Badge tone="warning">{t.awaitsAgreement}</Badge>;
  return <Badge tone={TONES[contract.status]}>{t.statuses[contract.status]}</Badge>;
}
