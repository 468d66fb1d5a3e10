import { quantity } from "@/text/figures";
import { Badge } from "@/ui";
import type { Goods, Price } from "./latest";
import { t } from "./messages";

/** An auction's volume as it stands, with what it was before any correction. */
export function Volume({ price, market }: { price: Price; market: Goods }) {
  return (
    <div>
      {price.annulled_at ? <Badge tone="bad">{t.annulled}</Badge> : quantity(price.volume, market)}
      {price.cleared_volume && <p className="hint">{t.was(quantity(price.cleared_volume, market))}</p>}
    </div>
  );
}
