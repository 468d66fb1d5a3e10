/** The record names who acted as "Ana Ruiz (user 6f1…)". People need only the name. */
export function actorName(signature: string): string {
  return signature.replace(/ \((user|key) [\da-f-]{36}\)$/, "");
}
