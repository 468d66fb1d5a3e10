import { useState } from "react";

/** The start of a list that is already at hand, and a way to lengthen it while there is more. */
export function useShowMore<Item>(all: Item[], atOnce: number) {
  const [count, setCount] = useState(atOnce);
  return { items: all.slice(0, count), showMore: all.length > count ? () => setCount(count + atOnce) : undefined };
}
