import { useQuery } from "@tanstack/react-query";
import { Link } from "wouter";
import { creditQuery } from "@/api/reads";
import type { InAuction } from "@/api/types";
import { isZero } from "@/text/decimals";
import { money } from "@/text/figures";
import { Notice } from "@/ui";
import { t } from "./messages";

/** What a buyer's payments mean for its bids: a debt that bars them, or a deposit. */
export default function BuyersAccount({ market, auction }: InAuction) {
  const { data: credit } = useQuery(creditQuery(auction));
  if (credit?.overdue) {
    return (
      <Notice tone="bad" title={t.overdue}>
        {t.overdueMeans} <Link href={market.practice ? "/money?practice=true" : "/money"}>{t.seeOwed}</Link>
      </Notice>
    );
  }
  if (!credit || isZero(credit.deposit)) return null;
  const deposit = money(credit.deposit, market);
  return (
    <Notice>{credit.left === null ? t.deposit(deposit) : t.depositAdds(deposit, money(credit.left, market))}</Notice>
  );
}
