import type { InAuction } from "@/api/types";
import { Badge, Panel, Table } from "@/ui";
import { t } from "./listingMessages";
import { lotName, mixText, placeText } from "./names";
import { useListing } from "./reads";

/** The listing. Where lots have nothing to tell them apart, there is none to show. */
export function Lots({ auction }: InAuction) {
  const lots = useListing(auction, "lots");
  const any = (name: "composition" | "location" | "description") => lots.some((lot) => lot[name]);
  if (!any("composition") && !any("location") && !any("description")) return null;
  return (
    <Panel title={t.lots}>
      <Table
        label={t.lots}
        rows={lots}
        rowKey={(lot) => lot.book_id}
        empty={null}
        columns={[
          {
            title: t.lot,
            cell: (lot) => (
              <>
                <span className="whole-words">{lotName(lot.book_id)}</span> {lot.order_id && <Badge>{t.yours}</Badge>}
              </>
            ),
          },
          any("composition") && { title: t.mix, cell: (lot) => mixText(lot.composition) },
          any("location") && { title: t.place, cell: (lot) => placeText(lot.location) },
          any("description") && { title: t.description, cell: (lot) => lot.description },
        ]}
      />
    </Panel>
  );
}
