import { messages } from "@/text/language";

export const t = messages(
  {
    signOut: "Sign out",
    display: "On this device",
    language: "Language",
    machineTranslated: "The Spanish is machine-translated.",
    theme: "Colours",
    themes: { device: "Automatic", light: "Light", dark: "Dark" },
    zone: (zone: string) => `Times are shown in this device’s time zone, ${zone}.`,
  },
  {
    signOut: "Cerrar sesión",
    display: "En este dispositivo",
    language: "Idioma",
    machineTranslated: "El español es una traducción automática.",
    theme: "Colores",
    themes: { device: "Automáticos", light: "Claros", dark: "Oscuros" },
    zone: (zone) => `Las horas se muestran en la zona horaria de este dispositivo, ${zone}.`,
  },
);
