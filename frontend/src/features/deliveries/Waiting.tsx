/** On Home: quantities that await the trader's agreement, and the next day of delivery. */
import { Link } from "wouter";
import { useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { useMe } from "@/api/session";
import type { Contract } from "@/api/types";
import { Big } from "@/text/decimals";
import { goods, quantity } from "@/text/figures";
import { calendarDay } from "@/text/times";
import { Notice } from "@/ui";
import { isToCome, useDeliveryDays } from "./days";
import { t } from "./messages";

const MOST_SHOWN = 10;

/** Less than the contract's quantity always awaits the seller. For more, only the contract says whom it awaits. */
async function awaits(contract: Contract, traderId: string | null): Promise<boolean> {
  if (Big(contract.claimed_quantity!).lte(contract.quantity)) return contract.seller_id === traderId;
  const params = { path: { contract_id: contract.id } };
  const detail = await answer(api.GET("/api/v1/contracts/{contract_id}", { params }));
  return detail.awaits.some((side) => detail[`${side}_id`] === traderId);
}

async function readUnanswered(traderId: string | null): Promise<Contract[]> {
  const { items } = await answer(api.GET("/api/v1/contracts", { params: { query: { claimed: true } } }));
  const undisputed = items.filter(({ status }) => status !== "disputed");
  const isOwn = await Promise.all(undisputed.map((contract) => awaits(contract, traderId)));
  return undisputed.filter((_, index) => isOwn[index]);
}

export default function Waiting() {
  const { trader_id } = useMe();
  const unanswered = useRead(["unanswered claims"], () => readUnanswered(trader_id));
  const next = useDeliveryDays().find((day) => isToCome(day) && day.undelivered > 0);
  return (
    <>
      {unanswered.length > 0 && (
        <Notice tone="warning" title={t.answerWanted}>
          {unanswered.slice(0, MOST_SHOWN).map((contract) => (
            <p key={contract.id}>
              <Link href={`/contracts/${contract.id}`}>
                {t.claim(
                  contract.number,
                  contract.market_name,
                  goods(contract.claimed_quantity!, contract),
                  quantity(contract.delivered_quantity ?? contract.quantity, contract),
                )}
              </Link>
            </p>
          ))}
        </Notice>
      )}
      {next && (
        <Notice>
          {t.nextDelivery(calendarDay(next.day), next.undelivered)}{" "}
          <Link href={`/deliveries?day=${next.day}`}>{t.seeList}</Link>
        </Notice>
      )}
    </>
  );
}
