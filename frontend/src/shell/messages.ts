import { messages } from "@/text/language";

export const t = messages(
  {
    skip: "Skip to the content",
    mainNavigation: "Main",
    more: "More",
    account: "Account",
    connectionLost: "No connection, so this page may be out of date. Reconnecting…",
    cannotShow: "This page cannot be shown",
    noSuchPage: "There is no such page",
    notForYou: "This page is not for your role",
    goHome: "Go to the home page",
    otherLanguage: "Español",
    machineTranslated: "The Spanish is machine-translated.",
  },
  {
    skip: "Saltar al contenido",
    mainNavigation: "Principal",
    more: "Más",
    account: "Cuenta",
    connectionLost: "Sin conexión: esta página puede estar desactualizada. Reconectando…",
    cannotShow: "No se puede mostrar esta página",
    noSuchPage: "Esta página no existe",
    notForYou: "Esta página no es para su función",
    goHome: "Ir al inicio",
    otherLanguage: "English",
    machineTranslated: "El español es una traducción automática.",
  },
);
