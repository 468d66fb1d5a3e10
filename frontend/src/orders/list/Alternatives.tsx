/** The other products that a row would take in place of its own. */
import type { Commodity } from "@/api/commodities";
import { SelectField } from "@/forms";
import type { Errors } from "@/forms/checks";
import { words } from "@/text/words";
import { Button } from "@/ui";
import type { Alternative } from "../alternatives";
import { PriceInput } from "./LimitInputs";
import { t } from "./messages";
import { mayStandIn, type Row, type Typed } from "./rows";

const MOST_ALTERNATIVES = 20;

interface Props {
  row: Row;
  type: (typed: Typed) => void;
}

function isFree({ listing, alternatives }: Row, other: Commodity): boolean {
  return mayStandIn(listing, other) && !alternatives.some(({ commodity }) => commodity === other.id);
}

/** Adds one. It starts on the next product of the row's own group, which is the likeliest. */
export function OrInstead({ row, type }: Props) {
  const { draft, alternatives, listing } = row;
  const { commodities } = listing.sale.auction;
  if (alternatives.length >= MOST_ALTERNATIVES || !commodities.some((other) => isFree(row, other))) return null;
  function add() {
    const sibling = commodities.find(
      (other) => other.group && other.group === listing.product.group && isFree(row, other),
    );
    type({ draft, alternatives: [...alternatives, { commodity: sibling?.id ?? "", price: "" }] });
  }
  return (
    <Button kind="quiet" onClick={add}>
      {t.orInstead}
    </Button>
  );
}

export function Alternatives({ row, errors, type }: Props & { errors: Errors }) {
  const { draft, alternatives, listing } = row;
  const replace = (index: number, ...others: Alternative[]) =>
    type({ draft, alternatives: alternatives.flatMap((each, place) => (place === index ? others : [each])) });
  const cell = (index: number, part: keyof Alternative) => ({
    name: `alternatives[${index}].${part}`,
    value: alternatives[index]![part],
    error: errors[`alternatives[${index}].${part}`],
    onChange: (value: string) => replace(index, { ...alternatives[index]!, [part]: value }),
  });
  const choices = (chosen: string) =>
    listing.sale.auction.commodities
      .filter((other) => other.id === chosen || isFree(row, other))
      .map(({ id, name }) => ({ value: id, label: name }));
  return (
    <div className="alternatives stack tight">
      {alternatives.map(({ commodity }, index) => (
        <div key={index} className="alternative" role="group" aria-label={t.alternativeNumber(index + 1)}>
          <SelectField label={t.instead} options={choices(commodity)} {...cell(index, "commodity")} />
          <PriceInput setting={listing.setting} {...cell(index, "price")} />
          <Button kind="quiet" onClick={() => replace(index)}>
            {words.remove}
          </Button>
        </div>
      ))}
      <p className="hint">{t.anyMix[listing.setting.side]}</p>
    </div>
  );
}
