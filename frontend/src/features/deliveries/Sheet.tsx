import { Link } from "wouter";
import { whenAndWhere } from "@/terms/delivery";
import { sum } from "@/text/decimals";
import { quantity } from "@/text/figures";
import { words } from "@/text/words";
import { PracticeBadge } from "@/ui";
import { t } from "./messages";
import "./sheet.css";
import type { Consignment, Stop, Task, TraderSheet } from "./sheets";

const nameOf = (name: string | null) => name ?? t.theExchange;

/** One trader's lists. Each trader's are printed on a page of their own. */
export function Sheet({ sheet }: { sheet: TraderSheet }) {
  const name = nameOf(sheet.trader_name);
  return (
    <article className="card stack printout delivery-sheet" aria-label={name}>
      <header className="heading">
        <h2>{name}</h2>
        {sheet.phone}
      </header>
      {sheet.stops.map((stop, index) => (
        <StopList key={index} {...stop} />
      ))}
    </article>
  );
}

function StopList({ task, products }: Stop) {
  const first = products[0]![0]!;
  const where = whenAndWhere({ place: first.place, from: first.hours_from, until: first.hours_until }, first.day);
  return (
    <div>
      <h3>{[t.tasks[task], where].filter(Boolean).join(" · ")}</h3>
      <p className="hint">
        {first.market_name} <PracticeBadge of={first} />
      </p>
      <table aria-label={t.tasks[task]}>
        <thead>
          <tr>
            <th scope="col">{t.goodsAndParty[task]}</th>
            <th scope="col" className="number">
              {words.quantity}
            </th>
            <th scope="col" className="number">
              {t.tick}
            </th>
          </tr>
        </thead>
        {products.map((items) => (
          <tbody key={items[0]!.contract_id}>
            <tr className="product-total">
              <th scope="rowgroup">{items[0]!.commodity}</th>
              <td className="number">{quantity(sum(items.map((item) => item.quantity)), items[0]!)}</td>
              <td aria-hidden />
            </tr>
            {items.map((item) => (
              <Row key={item.contract_id} task={task} item={item} />
            ))}
          </tbody>
        ))}
      </table>
    </div>
  );
}

function Row({ task, item }: { task: Task; item: Consignment }) {
  const other = nameOf(item.counterparty);
  return (
    <tr>
      <td>
        {task === "carries" ? t.route(nameOf(item.seller), other) : other}{" "}
        <Link href={`/contracts/${item.contract_id}`}>{t.number(item.contract_number)}</Link>
        {task !== "carries" && item.carrier && <p className="hint">{t.carriedBy(item.carrier)}</p>}
      </td>
      <td className="number">{quantity(item.quantity, item)}</td>
      <td className="number">
        <span className={item.delivered ? "tick ticked" : "tick"} />
        <span className="unseen">{item.delivered ? t.confirmed : t.notConfirmed}</span>
      </td>
    </tr>
  );
}
