import { useSyncExternalStore } from "react";
import { preference, setPreference } from "@/text/preferences";

export type ThemeChoice = "device" | "light" | "dark";

const deviceIsDark = matchMedia("(prefers-color-scheme: dark)");
const watchers = new Set<() => void>();

export function themeChoice(): ThemeChoice {
  const choice = preference("theme");
  return choice === "light" || choice === "dark" ? choice : "device";
}

function theme(): "light" | "dark" {
  const choice = themeChoice();
  if (choice !== "device") return choice;
  return deviceIsDark.matches ? "dark" : "light";
}

export function applyTheme(): void {
  document.documentElement.dataset.theme = theme();
  watchers.forEach((notify) => notify());
}

deviceIsDark.addEventListener("change", applyTheme);

export function chooseTheme(choice: ThemeChoice): void {
  setPreference("theme", choice);
  applyTheme();
}

function watch(notify: () => void): () => void {
  watchers.add(notify);
  return () => watchers.delete(notify);
}

/** For what is drawn on a canvas, and so must be drawn again when the colours change. */
export function useTheme(): string | undefined {
  return useSyncExternalStore(watch, () => document.documentElement.dataset.theme);
}
