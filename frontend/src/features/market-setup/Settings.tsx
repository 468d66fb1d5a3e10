import { useState, type ReactNode } from "react";
import { Link } from "wouter";
import { answer, api } from "@/api/client";
import { hasSeveral, sharedUnit } from "@/api/commodities";
import type { Market, Schemas } from "@/api/types";
import { calendarDraft, CalendarFields, readCalendar } from "@/calendar/CalendarFields";
import type { Format } from "@/formats/format";
import { useFormat } from "@/formats/load";
import { Form, optionsOf, RadioField, TextField, useForm, type Checks, type FormState } from "@/forms";
import { forgetDraft } from "@/forms/drafts";
import { Slot } from "@/shell/Slot";
import { words } from "@/text/words";
import { Notice, Panel } from "@/ui";
import { Copy } from "./Copy";
import { deliveryDraft, DeliveryFields, readDelivery } from "./delivery";
import { t } from "./messages";
import { readRules, rulesDraft, RulesFields } from "./rules";
import { readSettlement, settlementDraft, SettlementFields } from "./settlement";

export default function Settings({ market }: { market: Market }) {
  const format = useFormat(market.rules);
  return (
    <div className="split">
      <div className="stack">
        <Section
          market={market}
          title={t.general}
          initial={{ name: market.name, disclosure: market.disclosure }}
          read={({ name, disclosure }, check) => ({ name: check.text("name", name), disclosure })}
        >
          {(form) => (
            <>
              <TextField label={words.name} maxLength={100} {...form.field("name")} />
              <RadioField label={t.disclosure} options={optionsOf(t.disclosures)} {...form.field("disclosure")} />
            </>
          )}
        </Section>
        {format && <RulesSection market={market} format={format} />}
        <Section
          market={market}
          title={t.steps.calendar}
          initial={calendarDraft(market.calendar)}
          read={(draft, check) => ({ calendar: readCalendar(draft, check) })}
        >
          {(form) => (
            <>
              <p className="muted">{t.calendarApplies}</p>
              <CalendarFields form={form} timezone={market.timezone} />
            </>
          )}
        </Section>
        <Section
          market={market}
          title={t.delivery}
          initial={deliveryDraft(market.delivery)}
          read={(draft, check) => ({ delivery: readDelivery(draft, check) })}
        >
          {(form) => (
            <>
              <p className="muted">{t.deliveryApplies}</p>
              <DeliveryFields form={form} />
            </>
          )}
        </Section>
        <Section market={market} title={t.payment} initial={settlementDraft(market)} read={readSettlement}>
          {(form) => (
            <>
              <p className="muted">{t.paymentApplies}</p>
              <SettlementFields form={form} />
              {form.values.settlement === "operator" && (
                <p>
                  <Link href={`/markets/${market.id}/products`}>{t.setTaxRates}</Link>
                </p>
              )}
            </>
          )}
        </Section>
      </div>
      <div className="stack">
        <Panel title={t.copyTitle}>
          <p>{t.copyHint}</p>
          <Copy market={market} />
        </Panel>
        <Slot name="marketSettings" props={{ market }} />
      </div>
    </div>
  );
}

interface SectionProps<Values> {
  market: Market;
  title: string;
  initial: Values;
  read: (values: Values, check: Checks) => Schemas["MarketChange"];
  children: (form: FormState<Values>) => ReactNode;
}

function Section<Values extends object>({ market, title, initial, read, children }: SectionProps<Values>) {
  const draftKey = `settings ${market.id} ${title}`;
  const form = useForm(initial, draftKey);
  const [saved, setSaved] = useState<Values>();
  return (
    <Panel title={title}>
      <Form
        form={form}
        read={read}
        send={(body) =>
          answer(api.PATCH("/api/v1/markets/{market_id}", { params: { path: { market_id: market.id } }, body }))
        }
        onDone={() => {
          forgetDraft(draftKey);
          setSaved(form.values);
        }}
        submit={words.save}
      >
        {children(form)}
        {saved === form.values && <Notice tone="good">{words.saved}</Notice>}
      </Form>
    </Panel>
  );
}

function RulesSection({ market, format }: { market: Market; format: Format }) {
  const name = market.rules.format;
  return (
    <Section
      market={market}
      title={t.steps.rules}
      initial={rulesDraft(format, market)}
      read={(draft, check) => readRules(name, format, draft, check, market)}
    >
      {(form) => (
        <>
          <p className="muted">{t.rulesApply}</p>
          {hasSeveral(market) && <p className="muted">{t.forEachProduct}</p>}
          <RulesFields
            name={name}
            format={format}
            form={form}
            goods={{ ...market, unit: sharedUnit(market) }}
            market={market}
          />
        </>
      )}
    </Section>
  );
}
