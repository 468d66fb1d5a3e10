import { marketKey } from "@/api/cache";
import { answer, api } from "@/api/client";
import { useMe } from "@/api/session";
import type { Auction, Schemas } from "@/api/types";
import { FormDialog, LongTextField } from "@/forms";
import { actorName } from "@/text/actors";
import { exactTime } from "@/text/times";
import { words } from "@/text/words";
import { Button, PagedTable } from "@/ui";
import { t } from "./messages";

type Entry = Schemas["Entry"];

/** That a trader's orders exist, with nothing of their content. */
export function Entries({ auction, traderId, onClose }: { auction: Auction; traderId: string; onClose: () => void }) {
  const canVoid = useMe().role === "operator" && auction.status !== "clearing";
  const path = { auction_id: auction.id };
  return (
    <>
      <PagedTable<Entry>
        label={t.entries}
        queryKey={marketKey(auction.market_id, "entries", auction.id, traderId)}
        readPage={(page) =>
          answer(
            api.GET("/api/v1/auctions/{auction_id}/entries", {
              params: { path, query: { ...page, trader_id: traderId } },
            }),
          )
        }
        rowKey={(entry) => entry.book_id}
        empty={t.notYet}
        columns={[
          { title: words.when, cell: (entry) => exactTime(entry.placed_at) },
          {
            title: t.state,
            cell: ({ status, entered_by }) =>
              entered_by && status === "live" ? t.enteredBy(actorName(entered_by)) : t.states[status],
          },
          canVoid && {
            title: words.actions,
            kind: "actions",
            cell: (entry) => entry.status === "live" && <Void auction={auction} entry={entry} />,
          },
        ]}
      />
      <div className="row buttons">
        <Button onClick={onClose}>{words.close}</Button>
        {canVoid && <VoidAll auction={auction} traderId={traderId} />}
      </div>
    </>
  );
}

function Void({ auction, entry }: { auction: Auction; entry: Entry }) {
  const params = { path: { auction_id: auction.id, book_id: entry.book_id } };
  return (
    <VoidDialog
      label={t.void}
      title={t.voidQuestion}
      effect={t.voidEffect}
      send={(body) => answer(api.POST("/api/v1/auctions/{auction_id}/entries/{book_id}/void", { params, body }))}
    />
  );
}

function VoidAll({ auction, traderId }: { auction: Auction; traderId: string }) {
  const params = { path: { auction_id: auction.id, trader_id: traderId } };
  return (
    <VoidDialog
      label={t.voidAll}
      title={t.voidAllQuestion}
      effect={t.voidAllEffect}
      send={(body) => answer(api.POST("/api/v1/auctions/{auction_id}/participants/{trader_id}/void", { params, body }))}
    />
  );
}

interface VoidDialogProps {
  label: string;
  title: string;
  effect: string;
  send: (body: Schemas["Voiding"]) => Promise<unknown>;
}

function VoidDialog({ label, title, effect, send }: VoidDialogProps) {
  return (
    <FormDialog
      label={label}
      title={title}
      opener="quiet"
      submit={label}
      kind="danger"
      initial={{ reason: "" }}
      read={({ reason }, check) => ({ reason: check.text("reason", reason) })}
      send={send}
    >
      {(form) => (
        <>
          <p>{effect}</p>
          <LongTextField label={words.reason} hint={t.traderSeesIt} {...form.field("reason")} />
        </>
      )}
    </FormDialog>
  );
}
