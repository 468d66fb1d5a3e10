import type { Schemas } from "@/api/types";
import { messages } from "@/text/language";

export const t = messages(
  {
    exchange: "Exchange",
    signingIn: "Signing in",
    factorOptional: {
      state: "Operators may sign in without a second factor.",
      change: "Require a second factor",
      effect: "Any operator who has none, you included, can do nothing more until they have set one up.",
    },
    factorRequired: {
      state: "Operators must have a second factor.",
      change: "Stop requiring it",
      effect: "An operator without a second factor will need only a password.",
    },
    log: "Log of actions",
    ownLog: "What has been done to your business’s account",
    logIs: "Keys, links, suspensions and the like. No entry can be changed or removed.",
    nothingDone: "Nothing yet.",
    commandLine: "at the server’s command line",
    doneBy: {
      operator: (name: string) => `${name} (operator)`,
      observer: (name: string) => `${name} (observer)`,
      trader: (name: string) => `${name} (trader)`,
    },
    access: "Access",
    manage: "Manage",
    hasAccess: "This trader’s users can sign in, and its keys work.",
    suspended: "Suspended",
    suspendedSince: (since: string) => `Suspended since ${since}. Nobody can sign in for this trader.`,
    suspend: "Suspend",
    restore: "Restore",
    traderEffect:
      "Its users are signed out, its keys are revoked and its webhooks are switched off. Its live orders stand until you void them.",
    userEffect: "They are signed out. Every key, link and webhook that they made stops working, whomever it was for.",
    restoreEffect: "They can sign in again. The keys that were revoked stay revoked.",
    reasonIsSeen: "It goes in the log, where the trader concerned can read it.",
    secondFactor: "Second factor",
    resetFactor: "Remove their second factor",
    resetFactorEffect: (name: string) =>
      `${name} is signed out, and will need only a password. Be sure that it is really they who asked.`,
    resetPassword: "Reset their password",
    resetPasswordEffect: (name: string) =>
      `Whoever opens the link can choose a new password for ${name}. Be sure that it is really they who asked.`,
    makeLink: "Make the link",
    passItOn: (name: string, until: string) =>
      `Send this link to ${name}. It works once, until ${until}, and cannot be shown again.`,
  },
  {
    exchange: "Lonja",
    signingIn: "Inicio de sesión",
    factorOptional: {
      state: "Los operadores pueden iniciar sesión sin segundo factor.",
      change: "Exigir un segundo factor",
      effect: "Todo operador que no lo tenga, usted incluido, no podrá hacer nada más hasta configurarlo.",
    },
    factorRequired: {
      state: "Los operadores deben tener un segundo factor.",
      change: "Dejar de exigirlo",
      effect: "A un operador sin segundo factor le bastará la contraseña.",
    },
    log: "Registro de acciones",
    ownLog: "Lo que se ha hecho en la cuenta de su empresa",
    logIs: "Claves, enlaces, suspensiones y similares. Ninguna entrada se puede cambiar ni borrar.",
    nothingDone: "Aún no hay nada.",
    commandLine: "en la línea de comandos del servidor",
    doneBy: {
      operator: (name) => `${name} (operador)`,
      observer: (name) => `${name} (observador)`,
      trader: (name) => `${name} (comerciante)`,
    },
    access: "Acceso",
    manage: "Gestionar",
    hasAccess: "Los usuarios de este comerciante pueden iniciar sesión, y sus claves funcionan.",
    suspended: "Suspendido",
    suspendedSince: (since) => `Suspendido desde el ${since}. Nadie puede iniciar sesión por este comerciante.`,
    suspend: "Suspender",
    restore: "Restablecer",
    traderEffect:
      "Se cierran las sesiones de sus usuarios, se revocan sus claves y se apagan sus webhooks. Sus órdenes vigentes siguen en pie hasta que usted las anule.",
    userEffect:
      "Se cierra su sesión. Dejan de funcionar todas las claves, enlaces y webhooks que creó, sean de quien sean.",
    restoreEffect: "Podrá volver a iniciar sesión. Las claves revocadas siguen revocadas.",
    reasonIsSeen: "Queda en el registro, donde el comerciante afectado puede leerlo.",
    secondFactor: "Segundo factor",
    resetFactor: "Quitar su segundo factor",
    resetFactorEffect: (name) =>
      `Se cierra la sesión de ${name}, y le bastará la contraseña. Asegúrese de que lo ha pedido esa persona.`,
    resetPassword: "Restablecer su contraseña",
    resetPasswordEffect: (name) =>
      `Quien abra el enlace podrá elegir una contraseña nueva para ${name}. Asegúrese de que lo ha pedido esa persona.`,
    makeLink: "Crear el enlace",
    passItOn: (name, until) =>
      `Envíe este enlace a ${name}. Sirve una vez, hasta el ${until}, y no se puede volver a mostrar.`,
  },
);

type Worded = Exclude<Schemas["Action"]["type"], "settings.changed">;

export const actionWords = messages<Record<Worded, (subject: string) => string>>(
  {
    "invitation.created": (whom) => `An invitation was made (${whom}).`,
    "invitation.revoked": (whom) => `An invitation was revoked (${whom}).`,
    "invitation.accepted": (name) => `${name} joined as a user.`,
    "key.created": (name) => `The key “${name}” was made.`,
    "key.revoked": (name) => `The key “${name}” was revoked.`,
    "password.link_made": (name) => `A link to reset the password of ${name} was made.`,
    "password.reset": (name) => `The password of ${name} was reset with a link.`,
    "second_factor.reset": (name) => `The second factor of ${name} was removed.`,
    "trader.suspended": () => "The trader was suspended.",
    "trader.restored": () => "The trader was restored.",
    "user.suspended": (name) => `${name} was suspended.`,
    "user.restored": (name) => `${name} was restored.`,
    "webhook.created": (host) => `A webhook to ${host} was added.`,
    "webhook.changed": (host) => `A webhook to ${host} was changed.`,
    "webhook.removed": (host) => `A webhook to ${host} was removed.`,
  },
  {
    "invitation.created": (whom) => `Se creó una invitación (${whom}).`,
    "invitation.revoked": (whom) => `Se revocó una invitación (${whom}).`,
    "invitation.accepted": (name) => `${name} se unió como usuario.`,
    "key.created": (name) => `Se creó la clave «${name}».`,
    "key.revoked": (name) => `Se revocó la clave «${name}».`,
    "password.link_made": (name) => `Se creó un enlace para restablecer la contraseña de ${name}.`,
    "password.reset": (name) => `Se restableció la contraseña de ${name} con un enlace.`,
    "second_factor.reset": (name) => `Se quitó el segundo factor de ${name}.`,
    "trader.suspended": () => "Se suspendió al comerciante.",
    "trader.restored": () => "Se restableció al comerciante.",
    "user.suspended": (name) => `Se suspendió a ${name}.`,
    "user.restored": (name) => `Se restableció a ${name}.`,
    "webhook.created": (host) => `Se añadió un webhook a ${host}.`,
    "webhook.changed": (host) => `Se cambió un webhook a ${host}.`,
    "webhook.removed": (host) => `Se quitó un webhook a ${host}.`,
  },
);
