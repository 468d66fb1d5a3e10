import { useRead } from "@/api/cache";
import { answer, api } from "@/api/client";
import type { Schemas } from "@/api/types";

type Rules = { format: string };

function holds(wanted: Record<string, string | boolean>, rules: Rules): boolean {
  const setting = (path: string) =>
    path.split(".").reduce<unknown>((part, name) => (part as Record<string, unknown> | null)?.[name], rules) ?? false;
  return Object.entries(wanted).every(([path, value]) => setting(path) === value);
}

/** Finds the server's declaration for any rules, which may be a draft that no market has yet. */
export function useGuarantees(): (rules: Rules) => Schemas["Guarantees"] | undefined {
  const { items } = useRead(["once", "pricing rules"], () => answer(api.GET("/api/v1/pricing-rules")));
  return (rules) =>
    items.find(({ format, settings, when }) => format === rules.format && holds({ ...settings, ...when }, rules))
      ?.guarantees;
}
