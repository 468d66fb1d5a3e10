import { messages } from "@/text/language";

export const t = messages(
  {
    signIn: "Sign in",
    welcome: "An exchange for produce and other bulk goods.",
    password: "Password",
    noAccount: "No account yet? Ask the exchange’s operator for an invitation link.",
    join: "Join Marketday",
    invitedTo: (trader: string) => `You are invited to trade for ${trader}.`,
    invitedAs: { operator: "You are invited as an operator.", observer: "You are invited as an observer." },
    yourName: "Your name",
    makeAccount: "Make my account",
  },
  {
    signIn: "Iniciar sesión",
    welcome: "Una lonja de productos agrícolas y otras mercancías a granel.",
    password: "Contraseña",
    noAccount: "¿Aún no tiene cuenta? Pida un enlace de invitación al operador de la lonja.",
    join: "Unirse a Marketday",
    invitedTo: (trader) => `Le han invitado a operar en nombre de ${trader}.`,
    invitedAs: { operator: "Le han invitado como operador.", observer: "Le han invitado como observador." },
    yourName: "Su nombre",
    makeAccount: "Crear mi cuenta",
  },
);

export const refusals = messages(
  {
    wrong_password: "The e-mail address or the password is wrong.",
    email_taken: "There is already a user with this address. Sign in, or use another.",
    link_spent: "This link has been used or has run out. Ask an operator for a new one.",
  },
  {
    wrong_password: "El correo o la contraseña no son correctos.",
    email_taken: "Ya hay un usuario con este correo. Inicie sesión o use otro.",
    link_spent: "Este enlace ya se ha usado o ha caducado. Pida uno nuevo a un operador.",
  },
);
