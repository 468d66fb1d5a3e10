const MOST_IN_A_REQUEST = 1000;

/** One request after another. If one fails, those before it stand. */
export async function inBatches<Item>(
  items: Item[],
  send: (batch: Item[]) => Promise<unknown>,
  size = MOST_IN_A_REQUEST,
): Promise<void> {
  for (let start = 0; start < items.length; start += size) await send(items.slice(start, start + size));
}
