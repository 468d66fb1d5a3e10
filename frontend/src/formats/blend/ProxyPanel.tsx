import { marketKey, useRead } from "@/api/cache";
import { answer, api, isRefusal } from "@/api/client";
import type { InAuction, Order } from "@/api/types";
import { FormDialog } from "@/forms";
import { ActionButton, Badge } from "@/ui";
import { ofOrder } from "./reads";
import { t } from "./roundMessages";
import { readSchedule, typedPoints } from "./schedule";
import { ScheduleFields } from "./ScheduleFields";
import type { BlendOrder, BlendRules } from "./types";

const PROXY = "/api/v1/auctions/{auction_id}/orders/{order_id}/proxy";

export default function ProxyPanel({ market, auction, ...props }: InAuction & { order: Order }) {
  const [order, rules] = [props.order as BlendOrder, auction.rules as BlendRules];
  const params = { path: ofOrder(auction, order) };
  const proxy = useRead(marketKey(market.id, "proxy", params), () =>
    answer(api.GET(PROXY, { params })).catch((error: unknown) => {
      if (isRefusal(error, "not_found")) return null;
      throw error;
    }),
  );
  return (
    <div className="row">
      {proxy && <Badge tone="good">{t.proxyOn}</Badge>}
      <FormDialog
        label={proxy ? t.changeProxy : t.setProxy}
        title={t.proxyTitle}
        opener="quiet"
        submit={t.saveProxy}
        initial={() => ({ schedule: typedPoints((proxy ?? order).schedule) })}
        read={({ schedule }, check) => ({ schedule: readSchedule(schedule, check, order.side, rules) })}
        send={(body) => answer(api.PUT(PROXY, { params, body }))}
      >
        {(form) => (
          <>
            <p>{t.proxyHint}</p>
            <ScheduleFields {...{ market, auction, rules, form }} side={order.side} />
          </>
        )}
      </FormDialog>
      {proxy && (
        <ActionButton kind="quiet" send={() => answer(api.DELETE(PROXY, { params }))}>
          {t.stopProxy}
        </ActionButton>
      )}
    </div>
  );
}
