import { messages } from "@/text/language";

export const t = messages(
  {
    secondFactor: "Second factor",
    isOff: "With a second factor, signing in also takes a code from your phone. A stolen password is then not enough.",
    isOn: "It is on: signing in takes a code from your phone. If you lose the phone, ask an operator.",
    setUp: "Set up a second factor",
    required: "Operators of this exchange must have one.",
    needApp: "You will need an authenticator app on your phone.",
    carryOn: "Continue",
    scan: "Scan this with your authenticator app.",
    qrCode: "QR code for your authenticator app",
    openApp: "Open the app on this phone,",
    orType: "or type this key into it:",
    code: "Code",
    codeHint: "The six digits that your authenticator app shows.",
    turnOn: "Turn it on",
    remove: "Remove my second factor",
    turnOff: "Turn it off",
    signOut: "Sign out",
  },
  {
    secondFactor: "Segundo factor",
    isOff:
      "Con un segundo factor, iniciar sesión pide también un código de su teléfono. Así no basta con robar su contraseña.",
    isOn: "Está activado: iniciar sesión pide un código de su teléfono. Si lo pierde, consulte a un operador.",
    setUp: "Configurar un segundo factor",
    required: "Los operadores de esta lonja deben tener uno.",
    needApp: "Necesitará una aplicación de autenticación en su teléfono.",
    carryOn: "Continuar",
    scan: "Escanee esto con su aplicación de autenticación.",
    qrCode: "Código QR para su aplicación de autenticación",
    openApp: "Abra la aplicación en este teléfono,",
    orType: "o escriba en ella esta clave:",
    code: "Código",
    codeHint: "Las seis cifras que muestra su aplicación de autenticación.",
    turnOn: "Activarlo",
    remove: "Quitar mi segundo factor",
    turnOff: "Desactivarlo",
    signOut: "Cerrar sesión",
  },
);

export const refusals = messages(
  {
    code_needed: "Enter the code that your authenticator app shows.",
    wrong_code: "This code is wrong or has been used. Enter the next one that your app shows.",
    has_second_factor: "You already have a second factor. Remove it first.",
    no_second_factor: "No second factor is set up. Start again.",
    own_second_factor: "Remove your own second factor on your account page, or ask another operator.",
    second_factor_needed: "Operators here must use a second factor. Set one up first.",
  },
  {
    code_needed: "Escriba el código que muestra su aplicación de autenticación.",
    wrong_code: "Este código es incorrecto o ya se ha usado. Escriba el siguiente que muestre su aplicación.",
    has_second_factor: "Ya tiene un segundo factor. Quítelo primero.",
    no_second_factor: "No hay ningún segundo factor configurado. Empiece de nuevo.",
    own_second_factor: "Quite su propio segundo factor en la página de su cuenta, o pídaselo a otro operador.",
    second_factor_needed: "Aquí los operadores deben usar un segundo factor. Configúrelo primero.",
  },
);
