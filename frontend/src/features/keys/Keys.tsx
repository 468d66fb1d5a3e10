import { answer, api } from "@/api/client";
import { useMe } from "@/api/session";
import type { Schemas, Trader } from "@/api/types";
import { CheckboxField, Confirm, FormDialog, optionsOf, RadioField, TextField } from "@/forms";
import { actorName } from "@/text/actors";
import { day } from "@/text/times";
import { words } from "@/text/words";
import { Badge, CopyText, PagedTable, Panel } from "@/ui";
import { t } from "./messages";

type Key = Schemas["Key"];

/** The keys of the given trader, of the user's own trader or, with neither, of the exchange's staff. */
export default function Keys({ trader }: { trader?: Trader }) {
  const me = useMe();
  const trader_id = trader?.id ?? me.trader_id;
  const mayChange = me.role !== "observer";
  return (
    <Panel title={t.keys} actions={mayChange && <NewKey traderId={trader_id} />}>
      <p className="muted">
        {trader_id ? t.forTraders : t.forStaff} <a href="/api/v1/reference">{t.reference}</a>
      </p>
      <PagedTable<Key>
        label={t.keys}
        queryKey={["keys", trader_id]}
        readPage={(query) =>
          answer(
            trader_id
              ? api.GET("/api/v1/traders/{trader_id}/keys", { params: { path: { trader_id }, query } })
              : api.GET("/api/v1/keys", { params: { query } }),
          )
        }
        rowKey={(key) => key.id}
        empty={t.noKeys}
        columns={[
          {
            title: words.name,
            cell: (key) => (
              <>
                {key.name} {key.read_only && <Badge>{t.readOnly}</Badge>}
              </>
            ),
          },
          !trader_id && { title: t.role, cell: (key) => words.roles[key.role] },
          { title: t.made, cell: (key) => `${day(key.created_at)} · ${actorName(key.created_by)}` },
          {
            title: words.actions,
            kind: "actions",
            cell: (key) => (key.revoked_at ? <Badge>{t.revoked}</Badge> : mayChange && <Revoke apiKey={key} />),
          },
        ]}
      />
    </Panel>
  );
}

function NewKey({ traderId }: { traderId: string | null }) {
  return (
    <FormDialog
      label={t.newKey}
      submit={t.makeKey}
      initial={{ name: "", role: "observer" as "observer" | "operator", read_only: false }}
      read={(draft, check) => ({ ...draft, name: check.text("name", draft.name) })}
      send={({ role, ...body }) =>
        answer(
          traderId
            ? api.POST("/api/v1/traders/{trader_id}/keys", {
                params: { path: { trader_id: traderId } },
                body,
              })
            : api.POST("/api/v1/keys", { body: { ...body, role } }),
        )
      }
      outcome={({ key }) => (
        <>
          <p>{t.shownOnce}</p>
          <CopyText text={key} />
        </>
      )}
    >
      {(form) => (
        <>
          <TextField label={words.name} hint={t.nameHint} maxLength={100} {...form.field("name")} />
          {!traderId && (
            <RadioField
              label={t.role}
              options={optionsOf({ observer: words.roles.observer, operator: words.roles.operator })}
              {...form.field("role")}
            />
          )}
          <CheckboxField label={t.readOnly} hint={t.readOnlyHint} {...form.field("read_only")} />
        </>
      )}
    </FormDialog>
  );
}

function Revoke({ apiKey }: { apiKey: Key }) {
  return (
    <Confirm
      label={t.revoke}
      title={t.revokeQuestion(apiKey.name)}
      opener="quiet"
      send={() => answer(api.DELETE("/api/v1/keys/{key_id}", { params: { path: { key_id: apiKey.id } } }))}
    >
      {t.revokeEffect}
    </Confirm>
  );
}
