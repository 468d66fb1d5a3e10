import { Link } from "wouter";
import { isZero } from "@/text/decimals";
import { money } from "@/text/figures";
import { Notice } from "@/ui";
import { t } from "./messages";
import { toBePaidOut, useOutstanding, type Outstanding } from "./outstanding";

function sentencesOf(account: Outstanding): string[] {
  const [toPay, overdue] = [money(account.to_pay, account), money(account.overdue, account)];
  return [
    !isZero(account.to_pay) && (isZero(account.overdue) ? t.youPay(toPay) : t.youPayOverdue(toPay, overdue)),
    !isZero(toBePaidOut(account)) && t.youReceive(money(toBePaidOut(account), account)),
  ].filter((sentence) => sentence !== false);
}

/** A line on Home, while anything is outstanding. */
export default function Summary() {
  const accounts = useOutstanding();
  const sentences = accounts.flatMap(sentencesOf);
  if (!sentences.length) return null;
  return (
    <Notice tone={accounts.every(({ overdue }) => isZero(overdue)) ? "neutral" : "warning"}>
      {sentences.join(" ")} <Link href="/money">{t.seeMoney}</Link>
    </Notice>
  );
}
