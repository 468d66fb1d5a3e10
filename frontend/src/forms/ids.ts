/** The id under which a form sends its order or payment, so that sending it again can only mean the same one. */
export function newId(): string {
  // crypto.randomUUID needs HTTPS, which an exchange on a local network may lack.
  const bytes = crypto.getRandomValues(new Uint8Array(8));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
