import { Link } from "wouter";
import { t } from "./messages";

export function ForgottenLink() {
  return (
    <p>
      <Link href="/forgot">{t.forgotten}</Link>
    </p>
  );
}
