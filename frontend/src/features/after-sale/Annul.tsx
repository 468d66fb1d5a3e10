import { answer, api } from "@/api/client";
import { hasSeveral } from "@/api/commodities";
import type { Auction } from "@/api/types";
import { FormDialog, LongTextField, SelectField } from "@/forms";
import { words } from "@/text/words";
import { t } from "./messages";

/** No product's id has a slash. */
const WHOLE = "/";

export function Annul({ auction }: { auction: Auction }) {
  const annulled = new Set(auction.annulments.flatMap(({ commodities }) => commodities));
  const standing = auction.commodities.filter(({ id }) => !annulled.has(id));
  const params = { path: { auction_id: auction.id } };
  if (!standing.length) return null;
  return (
    <FormDialog
      label={t.annul}
      title={t.annulTitle}
      opener="quiet"
      submit={t.annul}
      kind="danger"
      initial={{ commodity: hasSeveral(auction) ? "" : WHOLE, reason: "" }}
      read={({ commodity, reason }, check) => {
        if (!commodity) check.fail("commodity", t.chooseWhat);
        return { commodity: commodity === WHOLE ? null : commodity, reason: check.text("reason", reason) };
      }}
      send={(body) => answer(api.POST("/api/v1/auctions/{auction_id}/annul", { params, body }))}
    >
      {(form) => (
        <>
          {hasSeveral(auction) && (
            <SelectField
              label={t.annulWhat}
              options={[
                { value: WHOLE, label: t.whole },
                ...standing.map(({ id, name }) => ({ value: id, label: name })),
              ]}
              {...form.field("commodity")}
            />
          )}
          <ul>
            {[t.annulCancels, t.annulMoney[auction.settlement.kind ?? "direct"], ...t.annulAlso].map((effect) => (
              <li key={effect}>{effect}</li>
            ))}
          </ul>
          <p>
            <strong>{t.annulIsFinal}</strong>
          </p>
          <LongTextField label={words.reason} hint={t.reasonIsSeen} {...form.field("reason")} />
        </>
      )}
    </FormDialog>
  );
}
