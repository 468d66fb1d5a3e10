import { use } from "react";
import { SignedIn } from "@/api/session";
import type { Market } from "@/api/types";
import { loadFormat } from "@/formats/load";
import { Boundary } from "@/ui";
import type { Panel, Panels, Slots } from "./feature";
import { gather } from "./registry";

/** The panels that features, and the market's format, have for one place. One that fails leaves the others standing. */
export function Slot<Name extends keyof Slots>({ name, props }: { name: Name; props: Slots[Name] }) {
  const me = use(SignedIn);
  const { market } = props as { market?: Market };
  const format = market && use(loadFormat(market.rules.format));
  const pick = (owner?: { panels?: Panels }) => owner?.panels?.[name] as Panel<Slots[Name]>[] | undefined;
  const panels = gather(me, pick, pick(format));
  return panels.map(
    ({ panel: Content, when }, index) =>
      (when?.(props, me) ?? true) && (
        <Boundary key={index} quiet>
          <Content {...props} />
        </Boundary>
      ),
  );
}
