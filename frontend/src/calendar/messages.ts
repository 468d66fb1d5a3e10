import { messages } from "@/text/language";

export const t = messages(
  {
    sentence: (rhythm: string, days: string, hours: string, zone: string) =>
      `${rhythm}: ${days}, ${hours} (${zone} time).`,
    oneAuction: "One auction a day",
    every: (minutes: number): string =>
      minutes === 1 ? "An auction every minute" : `An auction every ${minutes} minutes`,
    everyDay: "every day",
    allDay: "all day",
    between: (opens: string, closes: string) => `${opens} to ${closes}`,
    rhythm: "When are the auctions?",
    rhythms: {
      byHand: { label: "When I open one", hint: "You give each auction its own times." },
      daily: { label: "Once a day", hint: "Such as weekdays from 6 to 9." },
      repeating: { label: "Several times a day", hint: "One after another, such as every 15 minutes." },
    },
    days: "Days",
    chooseADay: "Choose at least one day.",
    opens: "From",
    closes: "Until",
    length: "Each auction lasts",
    minutes: "minutes",
    closedDate: "Closed on",
    addDate: "Add this date",
    removeDate: (date: string) => `Remove ${date}`,
    preview: (zone: string) => `The next auctions, in ${zone} time`,
  },
  {
    sentence: (rhythm, days, hours, zone) => `${rhythm}: ${days}, ${hours} (hora de ${zone}).`,
    oneAuction: "Una subasta al día",
    every: (minutes) => (minutes === 1 ? "Una subasta cada minuto" : `Una subasta cada ${minutes} minutos`),
    everyDay: "todos los días",
    allDay: "todo el día",
    between: (opens, closes) => `de ${opens} a ${closes}`,
    rhythm: "¿Cuándo son las subastas?",
    rhythms: {
      byHand: { label: "Cuando yo abra una", hint: "Usted da a cada subasta su propio horario." },
      daily: { label: "Una vez al día", hint: "Por ejemplo, entre semana de 6 a 9." },
      repeating: { label: "Varias veces al día", hint: "Una tras otra, por ejemplo cada 15 minutos." },
    },
    days: "Días",
    chooseADay: "Elija al menos un día.",
    opens: "Desde",
    closes: "Hasta",
    length: "Cada subasta dura",
    minutes: "minutos",
    closedDate: "Cerrado el",
    addDate: "Añadir esta fecha",
    removeDate: (date) => `Quitar ${date}`,
    preview: (zone) => `Las próximas subastas, en hora de ${zone}`,
  },
);
