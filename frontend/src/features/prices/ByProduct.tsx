import type { ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { SelectField } from "@/forms";
import { Boundary, Panel, Searchable, useUrlParameter } from "@/ui";
import { t } from "./messages";
import { PriceList, type Priced } from "./PriceList";

const MOST_WITHOUT_SEARCH = 15;

interface Props {
  market: { name: string; currency: string };
  products: Priced[];
  /** One product's history. */
  children: (product: Priced) => ReactNode;
}

/** The last prices of all products, or the history of the one that the address names, or of the only one. */
export function ByProduct({ market, products, children }: Props) {
  const [path] = useLocation();
  const [chosenId, choose] = useUrlParameter("product");
  if (products.length === 1) return children(products[0]!);
  const chosen = products.find(({ id }) => id === chosenId);
  if (chosen) {
    const options = products.map(({ id, name }) => ({ value: id, label: name }));
    return (
      <>
        <div className="card heading">
          <SelectField label={t.product} name="product" options={options} value={chosen.id} onChange={choose} />
          <Link href={path}>{t.allProducts}</Link>
        </div>
        <Boundary key={chosen.id}>{children(chosen)}</Boundary>
      </>
    );
  }
  const list = (search = "") => {
    const found = products.filter(({ name }) => name.toLowerCase().includes(search.toLowerCase()));
    return <PriceList market={market} products={found} href={path} />;
  };
  return (
    <Panel title={t.latest}>
      <p className="muted">{t.chooseAProduct}</p>
      {products.length > MOST_WITHOUT_SEARCH ? <Searchable>{list}</Searchable> : list()}
    </Panel>
  );
}
