import { useAction } from "@/api/cache";
import { hasSeveral, type Commodity } from "@/api/commodities";
import { useMe } from "@/api/session";
import type { Market } from "@/api/types";
import { useFormat } from "@/formats/load";
import { OwnRules } from "@/formats/RulesInWords";
import { Confirm } from "@/forms";
import { percentage } from "@/text/figures";
import { locale } from "@/text/language";
import { unitName } from "@/text/units";
import { errorText } from "@/text/wording";
import { words } from "@/text/words";
import { ActionButton, Badge, Button, ButtonLink, Notice, Panel, Searchable, Table } from "@/ui";
import { blocksOf, byName, moved } from "./arranging";
import { t } from "./messages";
import { ProductDialog } from "./ProductDialog";
import "./products.css";
import { saveOrder, saveProduct } from "./saving";
import { TaxForAll } from "./TaxForAll";

const MOST_WITHOUT_SEARCH = 15;

export default function Products({ market }: { market: Market }) {
  const isOperator = useMe().role === "operator";
  const format = useFormat(market.rules);
  const mayAdd = isOperator && !format?.rules.oneProduct;
  const arranging = useAction((products: Commodity[]) => saveOrder(market, products));
  const blocks = blocksOf(market.commodities);
  const all = blocks.flat();
  const hasOwnRules = ({ rules }: Commodity) => Object.keys(rules).length > 0;

  const mover = (product: Commodity, step: -1 | 1) => {
    const order = moved(blocks, product, step);
    return (
      <Button
        kind="quiet"
        aria-label={(step < 0 ? t.moveUp : t.moveDown)(product.name)}
        aria-disabled={!order}
        onClick={() => order && arranging.mutate(order)}
      >
        {step < 0 ? "↑" : "↓"}
      </Button>
    );
  };
  const table = (search = "") => (
    <Table<Commodity>
      label={t.products}
      rows={all.filter(({ name, group }) => `${name} ${group ?? ""}`.toLowerCase().includes(search.toLowerCase()))}
      rowKey={({ id }) => id}
      empty={words.noMatches}
      columns={[
        {
          title: t.product,
          cell: ({ name, active, delivery }) => (
            <>
              {name} {!active && <Badge>{t.outOfSeason}</Badge>} {delivery && <Badge>{t.ownDelivery}</Badge>}
            </>
          ),
        },
        { title: t.soldBy, cell: ({ unit }) => unitName(unit) },
        all.some(({ group }) => group) && { title: t.group, cell: ({ group }) => group },
        (market.settlement.kind === "operator" || all.some(({ tax_rate }) => tax_rate != null)) && {
          title: t.taxRate,
          kind: "number",
          cell: ({ tax_rate }) => (tax_rate == null ? words.none : percentage(tax_rate)),
        },
        all.some(hasOwnRules) && {
          title: t.ownRules,
          cell: (product) => hasOwnRules(product) && <OwnRules goods={market} rules={market.rules} product={product} />,
        },
        isOperator && {
          title: words.actions,
          kind: "actions",
          cell: (product) => (
            <>
              <ProductDialog market={market} format={format} product={product} />
              {hasSeveral(market) && <Season market={market} product={product} />}
              {hasSeveral(market) && !search && mover(product, -1)}
              {hasSeveral(market) && !search && mover(product, 1)}
            </>
          ),
        },
      ]}
    />
  );
  return (
    <>
      <Panel title={t.products} actions={mayAdd && <ProductDialog market={market} format={format} />}>
        <p className="muted">
          {format?.rules.oneProduct && t.onlyOne} {t.applies} {blocks.length > 1 && t.groupsFirst}
        </p>
        {arranging.error && <Notice tone="bad">{errorText(arranging.error)}</Notice>}
        <div className="products stack">
          {all.length > MOST_WITHOUT_SEARCH ? <Searchable>{table}</Searchable> : table()}
        </div>
      </Panel>
      {mayAdd && (
        <div className="row">
          <ButtonLink href={`/markets/${market.id}/products/import`}>{t.importProducts}</ButtonLink>
          {hasSeveral(market) && (
            <Confirm label={t.sort} send={() => saveOrder(market, byName(all, locale))}>
              {t.sortEffect}
            </Confirm>
          )}
          {hasSeveral(market) && <TaxForAll market={market} />}
        </div>
      )}
    </>
  );
}

function Season({ market, product }: { market: Market; product: Commodity }) {
  const send = () => saveProduct(market, { ...product, active: !product.active });
  return product.active ? (
    <Confirm label={t.rest} title={t.restQuestion(product.name)} opener="quiet" send={send}>
      {t.restEffect}
    </Confirm>
  ) : (
    <ActionButton kind="quiet" send={send}>
      {t.bringBack}
    </ActionButton>
  );
}
