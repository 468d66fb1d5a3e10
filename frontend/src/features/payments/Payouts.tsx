import { Link } from "wouter";
import { useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import type { Schemas } from "@/api/types";
import { Download } from "@/features/sheets/Download";
import { TextField } from "@/forms";
import { someOf } from "@/text/figures";
import { calendarDay } from "@/text/times";
import { Badge, Boundary, Notice, Panel, useUrlParameter } from "@/ui";
import { t } from "./messages";
import { today } from "./recording";
import { RecordMany, type Payable } from "./RecordMany";

export function Payouts({ practice }: { practice: boolean }) {
  const [typedDay, setDay] = useUrlParameter("due_by");
  const due_by = /^[1-9]\d{3}-\d\d-\d\d$/.test(typedDay) ? typedDay : undefined;
  return (
    <Panel title={t.payoutList}>
      <div className="filters">
        <TextField
          type="date"
          label={t.dueBy}
          name="due_by"
          max="9999-12-31"
          optional
          value={typedDay}
          onChange={setDay}
        />
      </div>
      <Download label={t.listForBank} path="/payouts" query={{ due_by, practice: String(practice) }} />
      <Boundary key={due_by}>
        <List due_by={due_by} practice={practice} />
      </Boundary>
    </Panel>
  );
}

function List(query: { due_by?: string; practice: boolean }) {
  const { items } = useRead(["payouts", query], () => answer(api.GET("/api/v1/payouts", { params: { query } })));
  const lacking = new Set(items.flatMap(({ trader_id, bank_account }) => (bank_account ? [] : trader_id))).size;
  return (
    <>
      {lacking > 0 && <Notice tone="warning">{t.lackAccounts(lacking)}</Notice>}
      <RecordMany items={items.map((each) => asPayable(each, query.practice))} empty={t.nothingUnpaid.out} />
    </>
  );
}

function asPayable(payout: Schemas["Payout"], practice: boolean): Payable {
  const { trader_id, currency, amount, papers, bank_account, due_on } = payout;
  return {
    key: [trader_id, amount, ...papers].join(" "),
    name: payout.trader_name,
    papers,
    terms: { trader_id, currency, amount, practice, direction: "out" },
    details: (
      <>
        {bank_account ? (
          <span>{[payout.legal_name, bank_account].filter(Boolean).join(" · ")}</span>
        ) : (
          <Link className="late" href={`/traders/${trader_id}`}>
            {t.noBankAccount}
          </Link>
        )}
        <span>{someOf(papers, 4)}</span>
        <span>{t.dueOn(calendarDay(due_on))}</span>
        {due_on < today() && <Badge tone="bad">{t.overdue}</Badge>}
      </>
    ),
  };
}
