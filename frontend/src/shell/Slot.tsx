import { use } from "react";
import { SignedIn } from "@/api/session";
import { Boundary } from "@/ui";
import type { Panel, Slots } from "./feature";
import { gather } from "./registry";

/** The panels that features have for one place. One that fails leaves the others standing. */
export function Slot<Name extends keyof Slots>({ name, props }: { name: Name; props: Slots[Name] }) {
  const me = use(SignedIn);
  const panels = gather(me, (feature) => feature.panels?.[name] as Panel<Slots[Name]>[] | undefined);
  return panels.map(
    ({ panel: Content, when }, index) =>
      (when?.(props, me) ?? true) && (
        <Boundary key={index} quiet>
          <Content {...props} />
        </Boundary>
      ),
  );
}
