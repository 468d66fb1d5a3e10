/** A market with one product and no freight is asked for a schedule and nothing else. */
import { useState } from "react";
import type { OrderSetting } from "@/formats/format";
import { LongTextField, NumberField, TextField, type FormState } from "@/forms";
import { typed } from "@/text/decimals";
import { Boundary, Button, Notice } from "@/ui";
import { hasFreight } from "./freight";
import { deepField } from "./inputs";
import { t } from "./messages";
import type { BlendDraft } from "./order";
import { RatingFields } from "./RatingFields";
import { closedRounds, useEligibility } from "./reads";
import { ScheduleFields } from "./ScheduleFields";
import type { BlendRules, Place } from "./types";

export type FieldsProps = OrderSetting<BlendRules> & { form: FormState<BlendDraft> };

export function OrderFields(props: FieldsProps) {
  const { auction, rules, side, amending, form } = props;
  const mixed = rules.products.length > 1;
  const recipe = side === "buy" && mixed && <Recipe {...props} />;
  if (amending && closedRounds(auction) > 0) {
    return (
      <>
        <Boundary>
          <LaterSchedule {...props} orderId={amending.id} />
        </Boundary>
        {recipe}
      </>
    );
  }
  const newLot = side === "sell" && !amending;
  return (
    <>
      <ScheduleFields {...props} />
      {auction.rounds.kind === "tatonnement" && <p className="hint">{t.firstRoundHint[side]}</p>}
      {newLot && mixed && <Composition {...props} />}
      {recipe}
      {hasFreight(rules) && (newLot || side === "buy") && <Location {...props} />}
      {newLot && (
        <details open={mixed}>
          <summary>{t.describeLot}</summary>
          <LongTextField label={t.description} hint={t.listedHint} optional {...form.field("description")} />
        </details>
      )}
      {side === "buy" && (
        <Boundary quiet>
          <RatingFields {...props} />
        </Boundary>
      )}
    </>
  );
}

function LaterSchedule({ orderId, ...props }: FieldsProps & { orderId: string }) {
  return <ScheduleFields {...props} limits={useEligibility(props.auction, { id: orderId })} />;
}

function Composition({ rules, form }: FieldsProps) {
  const { composition } = form.values;
  const share = (product: string) =>
    deepField(form, `composition.${product}`, composition[product] ?? "", (text) =>
      form.set({ composition: { ...composition, [product]: text.trim() } }),
    );
  return (
    <fieldset className="field stack tight">
      <legend>{t.composition}</legend>
      <div className="pair">
        {rules.products.map((product) => (
          <NumberField key={product} label={product} unit="%" {...share(product)} />
        ))}
      </div>
    </fieldset>
  );
}

function Recipe({ auction, rules, form }: FieldsProps) {
  const { recipe } = form.values;
  function limit(product: string, end: "min" | "max") {
    const shares = recipe[product] ?? { min: "", max: "" };
    return deepField(form, `recipe.${product}.${end}`, shares[end], (text) =>
      form.set({ recipe: { ...recipe, [product]: { ...shares, [end]: text } } }),
    );
  }
  return (
    <fieldset className="field stack tight">
      <legend>{t.recipe}</legend>
      <p className="hint">{closedRounds(auction) > 0 ? t.recipeLaterHint : t.recipeHint}</p>
      {rules.products.map((product) => (
        <div key={product} className="pair">
          <NumberField label={t.atLeast(product)} unit="%" placeholder="0" {...limit(product, "min")} />
          <NumberField label={t.atMost(product)} unit="%" placeholder="100" {...limit(product, "max")} />
        </div>
      ))}
    </fieldset>
  );
}

function Location({ side, rules, form }: FieldsProps) {
  const { location } = form.values;
  // Not NumberField, whose keypad has no minus sign on some phones.
  const degrees = (name: "lat" | "lon") => ({
    label: t[name],
    unit: "°",
    optional: rules.freight_rate == null,
    ...deepField(form, `location.${name}`, location[name], (text) =>
      form.set({ location: { ...location, [name]: text } }),
    ),
  });
  return (
    <fieldset className="field stack tight">
      <legend>{t.location[side]}</legend>
      <p className="hint">{t.locationHint}</p>
      <div className="pair">
        <TextField {...degrees("lat")} />
        <TextField {...degrees("lon")} />
      </div>
      {/* Browsers give a position only to a page that came over HTTPS. */}
      {isSecureContext && <Locate onFound={(place) => form.set({ location: place })} />}
    </fieldset>
  );
}

function Locate({ onFound }: { onFound: (place: Place) => void }) {
  const [state, setState] = useState<"asking" | "failed">();
  function found({ coords }: GeolocationPosition) {
    // About 100 m: enough for freight, and members see the place.
    onFound({ lat: typed(coords.latitude.toFixed(3)), lon: typed(coords.longitude.toFixed(3)) });
    setState(undefined);
  }
  function ask() {
    setState("asking");
    navigator.geolocation.getCurrentPosition(found, () => setState("failed"), { timeout: 20_000 });
  }
  return (
    <>
      <div className="row">
        <Button busy={state === "asking"} onClick={ask}>
          {t.locate}
        </Button>
      </div>
      {state === "failed" && <Notice tone="warning">{t.notLocated}</Notice>}
    </>
  );
}
