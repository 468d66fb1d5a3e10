"""Reading a downloaded spreadsheet."""

import csv
import io

import openpyxl


def rows_of(client, path, **query):
    answer = client.get(path, params=query)
    assert answer.status_code == 200, answer.text
    assert answer.headers["content-disposition"].startswith("attachment")
    if path.endswith(".csv"):
        return list(csv.DictReader(io.StringIO(answer.content.decode("utf-8-sig"))))
    headings, *rows = openpyxl.load_workbook(io.BytesIO(answer.content)).active.values
    return [dict(zip(headings, row, strict=True)) for row in rows]
