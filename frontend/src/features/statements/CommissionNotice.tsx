import type { InAuction } from "@/api/types";
import { Big } from "@/text/decimals";
import { figure } from "@/text/figures";
import { Notice } from "@/ui";
import { t } from "./messages";

export default function CommissionNotice({ auction }: InAuction) {
  return <Notice>{t.commissionKept(figure(Big(auction.commission_rate).times("100")))}</Notice>;
}
