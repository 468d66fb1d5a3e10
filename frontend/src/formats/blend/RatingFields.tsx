import { CheckboxField, NumberField, SelectField, TextField } from "@/forms";
import { priceUnit } from "@/text/figures";
import { Button } from "@/ui";
import { deepField } from "./inputs";
import { t } from "./messages";
import { lotName, lotText } from "./names";
import type { FieldsProps } from "./OrderFields";
import { useListing } from "./reads";
import type { Rating } from "./types";

const STANDARD: Rating = { factor: "100", premium: "0", excluded: false };

/** Only the lots that the buyer picks get inputs, since there can be hundreds. */
export function RatingFields({ market, auction, form }: FieldsProps) {
  const listed = useListing(auction, "lots").filter((lot) => !lot.order_id);
  const { lots } = form.values;
  const rated = Object.entries(lots);
  const title = (id: string) => [lotName(id), lotText(listed.find((lot) => lot.book_id === id) ?? {})].filter(Boolean);
  const unrated = listed.filter((lot) => !(lot.book_id in lots));
  const part = <Name extends keyof Rating>(id: string, name: Name) =>
    deepField(form, `lots.${id}.${name}`, lots[id]![name], (value) =>
      form.set({ lots: { ...lots, [id]: { ...lots[id]!, [name]: value } } }),
    );
  const unrate = (id: string) => form.set({ lots: Object.fromEntries(rated.filter(([each]) => each !== id)) });
  if (!listed.length && !rated.length) return null;
  return (
    <details>
      <summary>{rated.length ? t.rateMoreLots(rated.length) : t.rateLots}</summary>
      <div className="stack">
        <p className="hint">{t.ratingHint}</p>
        {rated.map(([id, rating]) => (
          <fieldset key={id} className="field stack tight">
            <legend>{title(id).join(" · ")}</legend>
            {!rating.excluded && (
              <div className="pair">
                <NumberField label={t.factor} hint={t.factorHint} unit="%" {...part(id, "factor")} />
                <TextField label={t.premium} hint={t.premiumHint} unit={priceUnit(market)} {...part(id, "premium")} />
              </div>
            )}
            <div className="row">
              <CheckboxField label={t.excluded} {...part(id, "excluded")} />
              <Button kind="quiet" onClick={() => unrate(id)}>
                {t.unrate}
              </Button>
            </div>
          </fieldset>
        ))}
        {unrated.length > 0 && (
          <SelectField
            label={t.lotToRate}
            name="lots"
            value=""
            options={unrated.map(({ book_id }) => ({ value: book_id, label: title(book_id).join(" · ").slice(0, 80) }))}
            onChange={(id) => form.set({ lots: { ...lots, [id]: STANDARD } })}
          />
        )}
      </div>
    </details>
  );
}
