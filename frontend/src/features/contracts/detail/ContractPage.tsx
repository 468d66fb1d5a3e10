import { useParams } from "wouter";
import { useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import { Slot } from "@/shell/Slot";
import { goods } from "@/text/figures";
import { Button, Notice, Page, PracticeBadge } from "@/ui";
import { Annulled } from "./Annulled";
import { Confirmation } from "./Confirmation";
import { Contacts } from "./Contacts";
import { ContractStatus } from "./ContractStatus";
import { t } from "./messages";
import { Progress } from "./Progress";
import { standingQuantity } from "./quantities";
import "../contracts.css";

export default function ContractPage() {
  const path = { contract_id: useParams<{ id: string }>().id };
  const contract = useRead(["contract", path], () =>
    answer(api.GET("/api/v1/contracts/{contract_id}", { params: { path } })),
  );
  return (
    <Page
      title={t.contractNumber(contract.number)}
      parent={{ href: "/contracts", label: t.contracts }}
      lead={
        <>
          {contract.market_name} · {goods(standingQuantity(contract), contract)}
          <ContractStatus contract={contract} />
          <PracticeBadge of={contract} />
        </>
      }
      actions={<Button onClick={() => print()}>{t.print}</Button>}
    >
      {contract.practice && <Notice tone="warning">{t.bindsNobody}</Notice>}
      {contract.status === "cancelled" && <Annulled contract={contract} />}
      <div className="printed-last">
        <Progress contract={contract} />
      </div>
      <Confirmation contract={contract} />
      <Contacts contract={contract} />
      <Slot name="contract" props={{ contract }} />
    </Page>
  );
}
