import { Link, useLocation } from "wouter";
import { answer, api } from "@/api/client";
import { useMe } from "@/api/session";
import type { Trader } from "@/api/types";
import { FormDialog, TextField } from "@/forms";
import { Slot } from "@/shell/Slot";
import { day } from "@/text/times";
import { words } from "@/text/words";
import { Badge, Page, PagedTable, Searchable } from "@/ui";
import { t } from "./messages";

export default function TradersPage() {
  return (
    <Page title={t.traders} lead={t.tradersAre} actions={useMe().role === "operator" && <NewTrader />}>
      <div className="card stack">
        <Searchable>
          {(search) => (
            <PagedTable<Trader>
              label={t.traders}
              queryKey={["traders", search]}
              readPage={(page) => answer(api.GET("/api/v1/traders", { params: { query: { ...page, search } } }))}
              rowKey={(trader) => trader.id}
              empty={search ? words.noMatches : t.noTraders}
              columns={[
                {
                  title: words.name,
                  cell: ({ id, name, suspended_at }) => (
                    <>
                      <Link href={`/traders/${id}`}>{name}</Link>{" "}
                      {suspended_at && <Badge tone="bad">{t.suspended}</Badge>}
                    </>
                  ),
                },
                { title: t.added, cell: (trader) => day(trader.created_at) },
              ]}
            />
          )}
        </Searchable>
      </div>
      <Slot name="traders" props={{}} />
    </Page>
  );
}

function NewTrader() {
  const [, navigate] = useLocation();
  return (
    <FormDialog
      label={t.newTrader}
      opener="primary"
      submit={t.addTrader}
      initial={{ name: "" }}
      read={({ name }, check) => ({ name: check.text("name", name) })}
      send={(body) => answer(api.POST("/api/v1/traders", { body }))}
      onDone={(trader) => navigate(`/traders/${trader.id}`)}
    >
      {(form) => <TextField label={t.businessName} maxLength={100} {...form.field("name")} />}
    </FormDialog>
  );
}
