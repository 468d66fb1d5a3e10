import type { Auction, Result } from "@/api/types";
import { locale } from "@/text/language";
import "./flows.css";
import { t } from "./listingMessages";
import { fit } from "./projection";
import { useListing } from "./reads";

const SIDE = 300;
const MARGIN = 14;
const THICKEST = 8;

/** Each delivery as a line between its two places. It needs no map tiles, and nothing shows if places are unknown. */
export function FlowMap({ auction, result }: { auction: Auction; result: Result }) {
  const listed = [...useListing(auction, "lots"), ...useListing(auction, "destinations")];
  const places = new Map(listed.map(({ book_id, location }) => [book_id, location]));
  const routes = result.trades.flatMap((trade) => {
    const [from, to] = [places.get(trade.sell_order!), places.get(trade.buy_order!)];
    return from && to ? [{ from, to, quantity: Number(trade.quantity) }] : [];
  });
  const map = fit(
    routes.flatMap(({ from, to }) => [from, to]),
    SIDE,
  );
  if (!map) return null;
  const largest = Math.max(...routes.map((route) => route.quantity));
  const lines = routes.map(({ from, to, quantity }) => ({
    from: map.spot(from),
    to: map.spot(to),
    width: 1 + ((THICKEST - 1) * quantity) / largest,
  }));
  const across = map.kmAcross.toLocaleString(locale, { style: "unit", unit: "kilometer", maximumSignificantDigits: 2 });
  return (
    <figure className="flows stack tight">
      <svg
        role="img"
        aria-label={t.map.summary}
        viewBox={`${-MARGIN} ${-MARGIN} ${SIDE + 2 * MARGIN} ${SIDE + 2 * MARGIN}`}
      >
        {lines.map(({ from, to, width }, index) => (
          <line key={index} x1={from.x} y1={from.y} x2={to.x} y2={to.y} strokeWidth={width} />
        ))}
        {lines.map(({ from, to }, index) => (
          <g key={index}>
            <rect x={to.x - 5} y={to.y - 5} width={10} height={10} />
            <circle cx={from.x} cy={from.y} r={5} />
          </g>
        ))}
      </svg>
      <figcaption className="hint">{t.map.key(across)}</figcaption>
    </figure>
  );
}
