/** A language is a line here and its folder in `locales/`. Its name, and its note for the foot of every page, are in it. */
export const LANGUAGES = {
  en: { name: "English", note: "" },
  es: { name: "Español", note: "El español es una traducción automática." },
};

export type Language = keyof typeof LANGUAGES;
