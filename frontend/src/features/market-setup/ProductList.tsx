import { keepPreviousData, useMutation, useQuery } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { Faults } from "@/features/sheets/Faults";
import { FileField } from "@/features/sheets/FileField";
import type { Hints } from "@/features/sheets/importing";
import { Notes } from "@/features/sheets/Preview";
import { Questions } from "@/features/sheets/Questions";
import { Field, type Binding } from "@/forms";
import { percentage } from "@/text/figures";
import { unitName } from "@/text/units";
import { Badge, Table } from "@/ui";
import { asText, readList, readSheet, type Listed } from "./listing";
import { t } from "./messages";

const TYPING_PAUSE_MS = 600;

/** Typed, pasted or filled in from a file, and shown back as it was understood. */
export function ProductList({ unit, value, onChange, ...field }: Binding<string> & { unit: string }) {
  const file = useMutation({
    mutationFn: ({ content, hints }: { content: Blob; hints: Hints }) => readSheet(content, unit, hints),
    onSuccess: ({ items }) => onChange(asText(items)),
  });
  return (
    <>
      <Field label={t.products} hint={t.listHint} {...field}>
        {(wiring) => (
          <textarea
            {...wiring}
            className="pasted"
            rows={6}
            placeholder={t.listExample}
            value={value}
            onChange={(event) => {
              file.reset();
              onChange(event.target.value);
            }}
          />
        )}
      </Field>
      <FileField
        label={t.listFile}
        hint={t.listFileHint}
        onChoose={(content) => (content ? file.mutate({ content, hints: {} }) : file.reset())}
      />
      {file.variables && (
        <Questions
          error={file.error}
          hints={file.variables.hints}
          onAnswer={(hints) => file.mutate({ content: file.variables.content, hints })}
        />
      )}
      {file.error && <Faults error={file.error} title={t.fileNotRead} />}
      {file.data && <Notes notes={file.data.notes} />}
      {value.trim() && <Understood list={value} unit={unit} />}
    </>
  );
}

function Understood({ list, unit }: { list: string; unit: string }) {
  const [settled, setSettled] = useState(list);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(list), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [list]);
  const { data, error } = useQuery({
    queryKey: ["once", "shown list of products", settled, unit],
    queryFn: () => readList(settled, unit),
    placeholderData: keepPreviousData,
  });
  if (error) return <Faults error={error} title={t.listNotRead} />;
  return (
    data && (
      <div className="stack whole-words">
        <Notes notes={data.notes} />
        <p className="sentence">{t.productCount(data.items.length)}</p>
        <Table<Listed>
          label={t.asUnderstood}
          rows={data.items}
          empty={null}
          columns={[
            {
              title: t.commodity,
              cell: ({ name, active }) => (
                <>
                  {name} {!active && <Badge>{t.outOfSeason}</Badge>}
                </>
              ),
            },
            { title: t.unit, cell: (product) => unitName(product.unit) },
            data.items.some(({ group }) => group) && { title: t.group, cell: ({ group }) => group },
            data.items.some(({ tax_rate }) => tax_rate != null) && {
              title: t.taxRate,
              kind: "number",
              cell: ({ tax_rate }) => tax_rate && percentage(tax_rate),
            },
          ]}
        />
      </div>
    )
  );
}
