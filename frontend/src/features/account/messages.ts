import { t as _ } from "@lingui/core/macro";

export const t = {
  signOut: _`Sign out`,
  display: _`On this device`,
  language: _`Language`,
  machineTranslated: _`The Spanish is machine-translated.`,
  theme: _`Colours`,
  themes: { device: _`Automatic`, light: _`Light`, dark: _`Dark` },
  zone: (zone: string) => _`Times are shown in this device’s time zone, ${zone}.`,
};
