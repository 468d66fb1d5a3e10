import { useLocation, useSearchParams } from "wouter";
import { answer, api } from "@/api/client";
import type { Market } from "@/api/types";
import { calendarDraft, CalendarFields, readCalendar } from "@/calendar/CalendarFields";
import { calendarSentence } from "@/calendar/sentence";
import type { Format } from "@/formats/format";
import { useAllFormats } from "@/formats/load";
import { RulesInWords } from "@/formats/RulesInWords";
import {
  CheckboxField,
  Checks,
  Form,
  NumberField,
  optionsOf,
  RadioField,
  SelectField,
  useForm,
  type FormState,
} from "@/forms";
import { currencySign, priceUnit, someOf } from "@/text/figures";
import { userZone, zoneName } from "@/text/times";
import { words } from "@/text/words";
import { Button, Facts, Notice, Page, Panel } from "@/ui";
import { deliveryDraft, DeliveryFields, readDelivery } from "./delivery";
import { BLANK_GOODS, GoodsForm, goodsOf, isComplete, readGoods, taxed, type GoodsDraft } from "./goods";
import { t } from "./messages";
import { readTaxRate } from "./percent";
import { readRules, rulesDraft, RulesFields, Warnings } from "./rules";
import { readSettlement, settlementDraft, SettlementFields } from "./settlement";

const ZONES = Intl.supportedValuesOf("timeZone").map((value) => ({ value, label: zoneName(value) }));
const LAST_STEP = 4;

export default function Wizard() {
  const formats = useAllFormats();
  const goods = useForm({ ...BLANK_GOODS, format: formats[0]![0] }, "new market");
  const [name, format] = formats.find(([each]) => each === goods.values.format) ?? formats[0]!;
  const [parameters, setParameters] = useSearchParams();
  const goTo = (step: number) => {
    setParameters(step > 1 ? { step: String(step) } : {});
    document.querySelector("main")?.focus();
  };
  const step = isComplete(goods.values)
    ? ([2, 3, LAST_STEP].find((each) => String(each) === parameters.get("step")) ?? 1)
    : 1;
  return (
    <Page title={t.newMarket} parent={{ href: "/markets", label: words.markets }} narrow>
      {step === 1 ? (
        <Panel title={t.step(1, LAST_STEP, t.steps.goods)}>
          <GoodsForm form={goods} formats={formats} onDone={() => goTo(2)} />
        </Panel>
      ) : (
        <LaterSteps key={name} {...{ name, format, goodsForm: goods, step, goTo }} />
      )}
    </Page>
  );
}

interface Props {
  name: string;
  format: Format;
  goodsForm: FormState<GoodsDraft>;
  step: number;
  goTo: (step: number) => void;
}

function LaterSteps({ name, format, goodsForm, step, goTo }: Props) {
  const [, navigate] = useLocation();
  const traded = readGoods(goodsForm.values, new Checks());
  const goods = goodsOf(traded);
  const products = "commodities" in traded ? traded.commodities : undefined;
  const rulesForm = useForm(() => rulesDraft(format), `new market rules ${name}`);
  const calendarForm = useForm({ ...calendarDraft(null), timezone: userZone }, "new market calendar");
  const lastForm = useForm(
    {
      disclosure: "members" as Market["disclosure"],
      commission_rate: "",
      practice: false,
      ...deliveryDraft(),
      ...settlementDraft(),
      tax_rate: "",
    },
    "new market terms",
  );
  const [rulesCheck, calendarCheck] = [new Checks(), new Checks()];
  const chosen = readRules(name, format, rulesForm.values, rulesCheck);
  const calendar = readCalendar(calendarForm.values, calendarCheck);
  const { timezone } = calendarForm.values;
  const back = (from: number) => <Button onClick={() => goTo(from - 1)}>{words.goBack}</Button>;

  // An earlier step that no longer passes, as after following a link, is shown instead of a later one.
  if (step === 2 || !rulesCheck.passed) {
    return (
      <Panel key="rules" title={t.step(2, LAST_STEP, t.steps.rules)}>
        <Form
          form={rulesForm}
          read={(draft, check) => readRules(name, format, draft, check)}
          send={async () => goTo(3)}
          submit={t.next}
          buttons={back(2)}
        >
          <Notice tone="good">{t.recommended(format.title)}</Notice>
          {products && <p className="muted">{t.forEachProduct}</p>}
          <RulesFields name={name} format={format} form={rulesForm} goods={goods} />
        </Form>
      </Panel>
    );
  }
  if (step === 3 || !calendarCheck.passed) {
    return (
      <Panel key="calendar" title={t.step(3, LAST_STEP, t.steps.calendar)}>
        <Form form={calendarForm} read={readCalendar} send={async () => goTo(4)} submit={t.next} buttons={back(3)}>
          <SelectField label={t.timezone} options={ZONES} {...calendarForm.field("timezone")} />
          <CalendarFields form={calendarForm} timezone={timezone} />
        </Form>
      </Panel>
    );
  }
  function finish(market: Market) {
    navigate(`/markets/${market.id}/members`);
    [goodsForm, rulesForm, calendarForm, lastForm].forEach((form) => form.reset());
  }
  return (
    <Panel key="review" title={t.step(4, LAST_STEP, t.steps.review)}>
      <Form
        form={lastForm}
        read={(last, check) => ({
          ...taxed(traded, last.settlement === "operator" ? readTaxRate("tax_rate", last.tax_rate, check) : undefined),
          ...chosen,
          calendar,
          timezone,
          disclosure: last.disclosure,
          practice: last.practice,
          delivery: readDelivery(last, check),
          ...readSettlement(last, check),
          commission_rate: check.percent("commission_rate", last.commission_rate.trim() || "0", { most: "50" }),
        })}
        send={(body) => answer(api.POST("/api/v1/markets", { body }))}
        onDone={finish}
        submit={t.create}
        buttons={back(4)}
      >
        <Facts
          facts={[
            [words.name, traded.name],
            [t.commodity, "commodity" in traded && traded.commodity],
            [t.prices, products ? currencySign(goods) : priceUnit(goods)],
            [t.format, format.title],
          ]}
        />
        {products && <p>{t.sells(products.length, someOf(products.map((product) => product.name)))}</p>}
        <RulesInWords goods={goods} rules={chosen.rules} />
        <Warnings format={format} rules={chosen.rules} />
        <p>{calendar ? calendarSentence(calendar, timezone) : t.noCalendar}</p>
        <NumberField
          label={t.commission}
          hint={t.commissionHint}
          unit="%"
          optional
          {...lastForm.field("commission_rate")}
        />
        <details>
          <summary>{t.deliveryAndPayment}</summary>
          <div className="stack">
            <p className="muted">{t.canWait}</p>
            <DeliveryFields form={lastForm} />
            <SettlementFields form={lastForm} />
            {lastForm.values.settlement === "operator" && (
              <NumberField
                label={t.goodsTax}
                hint={products && t.goodsTaxHint}
                unit="%"
                optional
                {...lastForm.field("tax_rate")}
              />
            )}
          </div>
        </details>
        <RadioField label={t.disclosure} options={optionsOf(t.disclosures)} {...lastForm.field("disclosure")} />
        <CheckboxField label={t.practice} hint={t.practiceHint} {...lastForm.field("practice")} />
      </Form>
    </Panel>
  );
}
