import { messages } from "@/text/language";

export const t = messages(
  {
    password: "Password",
    presentPassword: "Your present password",
    newPassword: "New password",
    hint: (length: number) => `At least ${length} characters. A few words work well.`,
    tooShort: (length: number) => `Use ${length} characters or more.`,
    youSignInAs: (email: string) => `You sign in as ${email}.`,
    change: "Change my password",
    setPassword: "Set the password",
    changed: "Your password is changed. You have been signed out on your other devices.",
    forgotten: "Forgotten your password?",
    mailLink: "Send me a link",
    onItsWay: (email: string) => `If ${email} has an account, a link is on its way. It works for an hour.`,
    choose: "Choose a new password",
    reset: "Your password is set. Sign in with it.",
    signIn: "Sign in",
  },
  {
    password: "Contraseña",
    presentPassword: "Su contraseña actual",
    newPassword: "Contraseña nueva",
    hint: (length) => `Al menos ${length} caracteres. Unas cuantas palabras funcionan bien.`,
    tooShort: (length) => `Use ${length} caracteres o más.`,
    youSignInAs: (email) => `Inicia sesión como ${email}.`,
    change: "Cambiar mi contraseña",
    setPassword: "Guardar la contraseña",
    changed: "Su contraseña ha cambiado. Se ha cerrado la sesión en sus otros dispositivos.",
    forgotten: "¿Ha olvidado su contraseña?",
    mailLink: "Enviarme un enlace",
    onItsWay: (email) => `Si ${email} tiene cuenta, recibirá un enlace. Sirve durante una hora.`,
    choose: "Elija una contraseña nueva",
    reset: "Su contraseña está guardada. Inicie sesión con ella.",
    signIn: "Iniciar sesión",
  },
);

export const refusals = messages(
  {
    wrong_present_password: "This is not your present password.",
    no_mail: "This exchange sends no e-mail. Ask an operator for a link.",
  },
  {
    wrong_present_password: "Esta no es su contraseña actual.",
    no_mail: "Esta lonja no envía correos. Pida un enlace a un operador.",
  },
);
