import { useQuery } from "@tanstack/react-query";
import { useEffect, useEffectEvent } from "react";
import { isInDoubt, isRefusal } from "@/api/client";
import { commodityOf, findCommodity, settingFor } from "@/api/commodities";
import type { Auction, InAuction, Order, Side } from "@/api/types";
import type { Format, OrderSetting } from "@/formats/format";
import { Checks, Form, RadioField, useForm, type FormState } from "@/forms";
import { Slot } from "@/shell/Slot";
import { money } from "@/text/figures";
import { errorText } from "@/text/wording";
import { words } from "@/text/words";
import { Button, Notice } from "@/ui";
import { alternativesOf } from "./alternatives";
import { lastOrdersQuery } from "./history";
import { t } from "./messages";
import { newOrderId, sendOrder } from "./sending";
import { termsSentence, type NamedTerms } from "./sentence";
import { usePriceCheck } from "./usePriceCheck";

/** For a new order in a sale of several products, give it the `settingFor` one of them. */
interface Props extends InAuction {
  format: Format;
  /** The sides to offer; at least one. */
  sides: Side[];
  amending?: Order;
  /** The trader's live orders, among which this one may turn up although its answer was lost. */
  placed?: Order[];
  /** For an operator: whose order it is. */
  traderId?: string;
  onReceived: (order: Order) => void;
  onCancel?: () => void;
}

export function orderDraftKey(auction: Auction, subject = "new"): string {
  return `order ${auction.id} ${subject}`;
}

/** All that is the same in every format: the side, the draft, the summing up, the price check and safe sending. */
export function OrderForm({ format, sides, amending, placed, traderId, onReceived, onCancel, ...sale }: Props) {
  const entry = format.order;
  const commodity = commodityOf(sale.auction, amending?.commodity).id;
  const { market, auction, rules } = settingFor(sale, commodity);
  const settingOn = (side: Side): OrderSetting => ({ market, auction, rules, side, amending });
  const form = useForm(
    () => {
      const side = amending?.side ?? sides[0]!;
      const draft = amending ? entry.draftOf(amending, settingOn(side)) : entry.blank(settingOn(side));
      const orderId = amending?.id ?? newOrderId();
      return { ...draft, side, orderId, seenRevision: amending?.revision, unanswered: "" };
    },
    orderDraftKey(auction, amending ? `change ${amending.id}` : traderId && `${traderId} ${commodity}`),
  );
  const { side, orderId, seenRevision, unanswered } = form.values;
  const setting = settingOn(side);
  const { lastPrices, areMeant, question } = usePriceCheck(format, sale, side);
  const lastPrice = lastPrices?.get(commodity);
  const trial = new Checks();
  const terms = read(form.values, trial);

  /** The form has no inputs for an order's alternatives, so a change leaves them as they are. */
  function read(draft: object, check: Checks): NamedTerms {
    const alternatives = alternativesOf(amending ?? {});
    return { ...entry.read(draft, check, setting), side, commodity, ...(alternatives.length > 0 && { alternatives }) };
  }

  function finish(order: Order | null) {
    if (!order) return;
    form.reset();
    onReceived(order);
  }

  const arrived = amending ? undefined : placed?.find((order) => order.id === orderId);
  // A try that got no answer can turn up after the form has been changed, and must not pass for what it now says.
  const outdated = arrived != null && unanswered !== "" && unanswered !== JSON.stringify(terms);
  const onArrival = useEffectEvent((order?: Order) => finish(order && !outdated ? order : null));
  useEffect(() => onArrival(arrived), [arrived]);

  async function send(sent: NamedTerms): Promise<Order | null> {
    if (!(await areMeant([sent]))) return null;
    try {
      return await sendOrder(auction, orderId, sent, { revision: seenRevision ?? amending?.revision, traderId });
    } catch (error) {
      // The trader is now told, and shown the order as it stands, so the next try may replace that.
      if (isRefusal(error, "revision_changed")) form.set({ seenRevision: undefined });
      if (isInDoubt(error) && !unanswered) form.set({ unanswered: JSON.stringify(sent) });
      throw error;
    }
  }

  function cancel() {
    form.reset();
    onCancel?.();
  }

  return (
    <>
      <Form
        form={form}
        read={read}
        send={send}
        onDone={finish}
        submit={amending || outdated ? t.sendChange : t.placeOrder}
        explain={(error) => (isInDoubt(error) ? t.inDoubt : `${t.notAccepted} ${errorText(error)}`)}
        buttons={
          <>
            {!amending && !traderId && !placed?.length && !trial.passed && (
              <Repeat format={format} setting={setting} onPick={form.set} />
            )}
            {onCancel && <Button onClick={cancel}>{words.goBack}</Button>}
          </>
        }
      >
        {outdated && <Notice tone="warning">{t.earlierTryArrived}</Notice>}
        {!amending && (sides.length > 1 || !sides.includes(side)) && (
          <RadioField
            label={t.side}
            options={sides.map((value) => ({ value, label: words.sides[value] }))}
            {...form.field("side")}
            onChange={(chosen) => form.set({ ...entry.blank(settingOn(chosen)), side: chosen })}
          />
        )}
        <entry.Fields {...setting} form={form as FormState<object>} />
        {lastPrice && <p className="muted">{t.lastPrice[lastPrice.source](money(lastPrice.price, market))}</p>}
        <div aria-live="polite">
          {trial.passed && <p className="notice sentence">{termsSentence(format, terms, sale)}</p>}
        </div>
      </Form>
      <Slot name="orderForm" props={{ market, auction }} />
      {question}
    </>
  );
}

type RepeatProps = { format: Format; setting: OrderSetting; onPick: (draft: object) => void };

/** Fills the form in from the trader's last auction. It sends nothing. */
function Repeat({ format, setting, onPick }: RepeatProps) {
  const isLike = ({ side, commodity }: Order) => side === setting.side && findCommodity(setting.auction, commodity);
  const last = useQuery(lastOrdersQuery(setting.market)).data?.findLast(isLike);
  return last && <Button onClick={() => onPick(format.order.draftOf(last, setting))}>{t.repeat}</Button>;
}
