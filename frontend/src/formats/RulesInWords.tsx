import { rulesOf, sharedUnit, type Commodity } from "@/api/commodities";
import type { Auction, Market, Rules } from "@/api/types";
import { Slot } from "@/shell/Slot";
import { isZero } from "@/text/decimals";
import { money, quantity } from "@/text/figures";
import { cautionText } from "@/text/wording";
import { words } from "@/text/words";
import { Facts, Notice } from "@/ui";
import type { Goods } from "./format";
import { useFormat } from "./load";
import { t } from "./messages";

interface Props {
  goods: Goods;
  rules: Rules;
}

function gridFacts({ goods, rules }: Props): [string, string | false][] {
  return [
    [t.priceTick, money(rules.price_tick, goods)],
    [t.quantityStep, quantity(rules.quantity_step, goods)],
    [t.priceFloor, !isZero(rules.price_floor) && money(rules.price_floor, goods)],
    [t.priceCap, rules.price_cap != null && money(rules.price_cap, goods)],
  ];
}

export function RulesInWords({ goods, rules }: Props) {
  const sentences = useFormat(rules)?.rules.describe(rules, goods) ?? [t.notDescribed];
  return (
    <>
      {sentences.map((sentence) => (
        <p key={sentence}>{sentence}</p>
      ))}
      <Facts facts={gridFacts({ goods, rules })} />
      <Slot name="rules" props={{ rules }} />
    </>
  );
}

/** The rules of a market or an auction, with those in which its products differ. */
export function SaleRules({ goods, of }: { goods: Goods; of: Market | Auction }) {
  const products = of.commodities.filter(({ active }) => active);
  const shared = { ...goods, unit: sharedUnit(of) };
  if (products.length === 1) return <RulesInWords goods={shared} rules={rulesOf(of.rules, products[0]!)} />;
  const differing = products.filter(({ rules }) => Object.keys(rules).length);
  return (
    <>
      <p>{t.forEachProduct}</p>
      <RulesInWords goods={shared} rules={of.rules} />
      {differing.length > 0 && (
        <details>
          <summary>{t.withOwnRules(differing.length)}</summary>
          <ul className="items">
            {differing.map((product) => (
              <li key={product.id}>
                <strong>{product.name}</strong>
                <OwnRules goods={goods} rules={of.rules} product={product} />
              </li>
            ))}
          </ul>
        </details>
      )}
    </>
  );
}

/** Only what a product's rules say that the market's `rules` do not. */
export function OwnRules({ goods: { currency }, rules, product }: Props & { product: Commodity }) {
  const format = useFormat(rules);
  const goods = { currency, unit: product.unit };
  const sentencesOf = (chosen: Rules) => [
    ...(format?.rules.describe(chosen, goods) ?? []),
    ...gridFacts({ goods, rules: chosen }).map(([name, value]) => t.rule(name, value || words.none)),
  ];
  const shared = sentencesOf(rules);
  const own = sentencesOf(rulesOf(rules, product)).filter((sentence) => !shared.includes(sentence));
  return <div>{own.length ? own.map((sentence) => <p key={sentence}>{sentence}</p>) : t.hasOwnRules}</div>;
}

/** What the server says that people should know before they rely on a market's rules. */
export function Cautions({ market }: { market: Market }) {
  useFormat(market.rules); // It may have words of its own for them.
  if (!market.cautions.length) return null;
  return (
    <Notice tone="warning" title={t.cautions}>
      {market.cautions.map((caution) => (
        <p key={caution.code}>{cautionText(caution)}</p>
      ))}
    </Notice>
  );
}
