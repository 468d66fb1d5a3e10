import type { Auction, Market } from "@/api/types";
import { money } from "@/text/figures";
import { duration } from "@/text/times";
import { Facts, Panel } from "@/ui";
import { t } from "./roundMessages";

export default function RoundsInWords({ market, auction }: { market: Market; auction?: Auction }) {
  const { rounds } = auction ?? market;
  if (rounds.kind !== "tatonnement") return null;
  return (
    <Panel title={t.rounds}>
      <p>{t.howRoundsWork}</p>
      <p>{t.howRoundsEnd(money(rounds.band, market), rounds.max_rounds)}</p>
      <Facts
        facts={[
          [t.roundLength, duration(rounds.round_seconds)],
          [t.recessLength, rounds.recess_seconds > 0 && duration(rounds.recess_seconds)],
        ]}
      />
    </Panel>
  );
}
