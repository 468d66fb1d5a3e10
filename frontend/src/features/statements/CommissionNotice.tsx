import type { InAuction } from "@/api/types";
import { inPercent } from "@/text/decimals";
import { figure } from "@/text/figures";
import { Notice } from "@/ui";
import { t } from "./messages";

export default function CommissionNotice({ auction }: InAuction) {
  return <Notice>{t.commissionKept(figure(inPercent(auction.commission_rate)))}</Notice>;
}
