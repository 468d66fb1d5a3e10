import { messages } from "@/text/language";

export const t = messages(
  {
    announcements: "Announcements",
    from: (market: string, time: string) => `Announcement in ${market}, ${time}`,
    noneYet: "Nothing has been announced yet.",
    announce: "Announce",
    message: "Message",
    messageHint: "All members see it at once, and it cannot be taken back.",
    send: "Send to all members",
  },
  {
    announcements: "Anuncios",
    from: (market, time) => `Anuncio en ${market}, ${time}`,
    noneYet: "Aún no se ha anunciado nada.",
    announce: "Anunciar",
    message: "Mensaje",
    messageHint: "Todos los miembros lo ven al instante, y no se puede retirar.",
    send: "Enviar a todos los miembros",
  },
);
