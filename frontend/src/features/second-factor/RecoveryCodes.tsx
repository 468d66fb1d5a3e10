import { t } from "./messages";

export function RecoveryCodes({ codes }: { codes: string[] }) {
  const text = codes.join("\n");
  return (
    <section className="stack tight" aria-label={t.recoveryCodes}>
      <h3>{t.recoveryCodes}</h3>
      <p>{t.keepCodes}</p>
      <pre>
        <code>{text}</code>
      </pre>
      <div className="row">
        <a className="button plain" href={`data:text/plain,${encodeURIComponent(text)}`} download="recovery-codes.txt">
          {t.downloadCodes}
        </a>
      </div>
    </section>
  );
}
