/** A market's announcements of the last day, where a trader cannot miss them. */
import { serverNow } from "@/api/clock";
import { useMarkets } from "@/api/reads";
import type { Market } from "@/api/types";
import { dateTime } from "@/text/times";
import { Boundary, Notice } from "@/ui";
import { t } from "./messages";
import { useAnnouncements } from "./reading";

const DAY_MS = 86_400_000;
const MOST_MARKETS = 20;

export function Latest({ market }: { market: Market }) {
  const recent = useAnnouncements(market).filter((event) => Date.parse(event.at) > serverNow() - DAY_MS);
  return recent.map((event) => (
    <Notice key={event.seq} title={t.from(market.name, dateTime(event.at))}>
      <p className="written">{String(event.data.text)}</p>
    </Notice>
  ));
}

export function AtHome() {
  const markets = useMarkets().filter((market) => market.membership);
  return markets.slice(0, MOST_MARKETS).map((market) => (
    <Boundary key={market.id} quiet>
      <Latest market={market} />
    </Boundary>
  ));
}
