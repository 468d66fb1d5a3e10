/** What has been typed, kept in the tab's storage so that it outlives a reload but not the tab or a sign-out. */
import { useEffect, useState } from "react";

const OWNER = "drafts of";

/** A browser may refuse storage, or have filled it. Forms then work as usual, without surviving a reload. */
function withStorage<Value>(work: (storage: Storage) => Value): Value | undefined {
  try {
    return work(sessionStorage);
  } catch {
    return undefined;
  }
}

export function forgetDrafts(): void {
  withStorage((storage) => storage.clear());
}

export function forgetDraft(key: string): void {
  withStorage((storage) => storage.removeItem(key));
}

export function keepDraftsOnlyOf(userId: string): void {
  withStorage((storage) => {
    if (storage.getItem(OWNER) !== userId) storage.clear();
    storage.setItem(OWNER, userId);
  });
}

/** Like useState, for JSON. The key is read once, so give the component a React `key` if it can change. */
export function useDraft<Value>(key: string | undefined, initial: Value | (() => Value)) {
  const [first] = useState(initial);
  const [value, setValue] = useState<Value>(
    () => (key ? withStorage((storage) => JSON.parse(storage.getItem(key) ?? "null")) : null) ?? first,
  );
  useEffect(() => {
    if (key && value === first) forgetDraft(key);
    else if (key) withStorage((storage) => storage.setItem(key, JSON.stringify(value)));
  }, [key, value, first]);
  return [value, setValue] as const;
}

export function hasDraft(key: string): boolean {
  return withStorage((storage) => storage.getItem(key)) != null;
}
