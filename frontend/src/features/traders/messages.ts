import { messages } from "@/text/language";

export const t = messages(
  {
    traders: "Traders",
    tradersAre: "The businesses that buy, sell or carry.",
    noTraders: "No traders yet.",
    added: "Added",
    newTrader: "New trader",
    addTrader: "Add the trader",
    businessName: "Name of the business",
    users: "Users",
    usersAre: "Everyone who can sign in. Invite a trader’s users from that trader’s page.",
    noUsers: "Nobody can sign in for this trader yet.",
    role: "Role",
    staffRoles: {
      observer: { label: "Observer", hint: "Reads what an operator can, and changes nothing." },
      operator: { label: "Operator", hint: "Runs markets, and admits traders and users." },
    },
    inviteUser: "Invite a user",
    inviteStaff: "Invite an operator or observer",
    inviteEffect: (trader: string) => `Whoever opens the link can make an account, and send orders for ${trader}.`,
    makeLink: "Make the link",
    passItOn: (until: string) =>
      `Send this link to one person. It works once, until ${until}, and cannot be shown again.`,
  },
  {
    traders: "Comerciantes",
    tradersAre: "Las empresas que compran, venden o transportan.",
    noTraders: "Aún no hay comerciantes.",
    added: "Alta",
    newTrader: "Nuevo comerciante",
    addTrader: "Añadir el comerciante",
    businessName: "Nombre de la empresa",
    users: "Usuarios",
    usersAre: "Todos los que pueden iniciar sesión. Invite a los usuarios de un comerciante desde su página.",
    noUsers: "Aún nadie puede iniciar sesión por este comerciante.",
    role: "Función",
    staffRoles: {
      observer: { label: "Observador", hint: "Lee lo mismo que un operador y no cambia nada." },
      operator: { label: "Operador", hint: "Gestiona mercados y admite a comerciantes y usuarios." },
    },
    inviteUser: "Invitar a un usuario",
    inviteStaff: "Invitar a un operador u observador",
    inviteEffect: (trader) => `Quien abra el enlace podrá crear una cuenta y enviar órdenes por ${trader}.`,
    makeLink: "Crear el enlace",
    passItOn: (until) =>
      `Envíe este enlace a una sola persona. Sirve una vez, hasta el ${until}, y no se puede volver a mostrar.`,
  },
);
