/** The features, as the rest of the app looks them up. */
import type { Me } from "@/api/types";
import { learnWording } from "@/text/wording";
import type { Feature, Placed } from "./feature";

export const features: Feature[] = [];

/** Called once by the app, so that a feature can import this module without a cycle. */
export function register(found: Feature[]): void {
  features.push(...found);
  found.forEach(learnWording);
}

/** What all the features have of one kind for this user, in order. */
export function gather<Item extends Placed>(
  me: Me | null,
  pick: (feature: Feature) => Item[] | undefined,
  more: Item[] = [],
): Item[] {
  return [...features.flatMap((feature) => pick(feature) ?? []), ...more]
    .filter(({ roles }) => !roles || (me && roles.includes(me.role)))
    .sort((a, b) => (a.order ?? 50) - (b.order ?? 50));
}
