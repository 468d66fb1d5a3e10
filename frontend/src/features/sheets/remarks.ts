/** Words for a sheet's faults and notes, by code. Any other is shown as the server words it. */
import { t as formats } from "@/formats/messages";
import { messages } from "@/text/language";

type Texts = Record<string, ((particulars: string) => string) | undefined>;

const asked = (cause: string) => `${cause} Answer the question above.`;

/** The server's own sentence names the value at fault, so the Spanish keeps it. */
const before = (advice: string) => (cause: string) => `${advice} (${cause})`;

export const faultTexts = messages<Texts>(
  {
    ambiguous_number: asked,
    ambiguous_date: asked,
    ambiguous_encoding: asked,
    ambiguous_sheet: asked,
    missing_field: (cause) => cause,
  },
  {
    ambiguous_number: before("Este número puede leerse de dos maneras. Responda a la pregunta de arriba."),
    ambiguous_date: before("El día y el mes podrían estar al revés. Responda a la pregunta de arriba."),
    ambiguous_encoding: before(
      "Este texto puede haberse leído mal. Elija arriba su idioma, o guarde el archivo como xlsx.",
    ),
    ambiguous_sheet: before("Varias hojas podrían ser la buena. Escriba arriba su nombre."),
    ambiguous_time: before("Esa hora se repite con el cambio de horario. Añada su desfase, como +01:00."),
    ambiguous_rows: before("Estas filas pueden ser una orden o varias. Añada una columna id."),
    invalid_number: before("Esto no es un número válido."),
    invalid_time: before("Esto no es una fecha con su año. Escriba, por ejemplo, 2027-03-31 17:00."),
    invalid_side: before("Escriba compra o venta."),
    wrong_unit: before("La unidad no es la de este mercado. Convierta las cifras y corrija la unidad."),
    wrong_currency: before("La moneda no es la de este mercado. Convierta las cifras y corrija la moneda."),
    missing_column: before("Falta esta columna."),
    empty_sheet: before("El archivo está vacío."),
    rows_disagree: before("Las filas de esta orden no coinciden en este valor."),
    skipped_time: before("Esa hora no existe, por el cambio de horario. Indique otra."),
    no_header: before("Falta la fila de títulos. Use la plantilla."),
    no_rows: before("No hay filas debajo de los títulos."),
    totals_row: before("Parece una fila de totales. Bórrela."),
    too_many_cells: before("Esta fila tiene más celdas que títulos."),
    repeated_id: before("Otra fila tiene el mismo id."),
    other_trader: before("Su archivo solo puede contener sus propias órdenes."),
    unknown_trader: before("No se encuentra este comerciante."),
    unreadable_cell: before("Esta celda no tiene un valor fiable. Escríbalo a mano."),
    ambiguous_trader: before("Varios comerciantes se llaman así. Escriba su id."),
    repeated_trader: before("Otra fila tiene el mismo comerciante. Deje solo una."),
    repeated_quote: before("Otra fila tiene la misma ruta. Deje solo una."),
    repeated_column: before("Este dato figura en dos columnas. Deje solo una."),
    unknown_sheet: before("El libro no tiene esa hoja."),
    invalid_encoding: before("El texto no tiene esa codificación. Guarde el archivo como CSV UTF-8, o como xlsx."),
    wrong_time_zone: before("La zona horaria no es la de este mercado. Añada el desfase a cada hora, como +01:00."),
    conflicts_with_sealed_orders: before("El archivo choca con órdenes que introdujo el propio comerciante."),
    unknown_product: before("Este mercado no tiene ese producto."),
    shares_do_not_add_up: before("Las proporciones deben sumar el 100 %."),
    prices_out_of_order: before("Los precios de esta orden no están en orden."),
    quantities_out_of_order: before("Las cantidades son totales, y no pueden bajar."),
    not_a_spreadsheet: before("Este archivo no se puede leer. Guárdelo como xlsx o CSV."),
  },
);

export const noteTexts = messages<Texts>(
  {
    encoding_guessed: () => "This file does not say how its letters are stored. Check that names look right.",
    quotes_unused: () => formats.quotesUnused,
  },
  {
    quotes_unused: () => formats.quotesUnused,
    encoding_guessed: () => "Este archivo no indica su codificación. Compruebe que los nombres se ven bien.",
    columns_ignored: (names) => `No se han leído estas columnas: ${names}.`,
    totals_skipped: (rows) => `Se han omitido filas de totales: ${rows}.`,
    decimal_inferred: (example) => `Los números se han leído así: ${example}.`,
    dates_inferred: (example) => `Las fechas se han leído así: ${example}.`,
    end_of_day: (column) => `En ${column}, una fecha sin hora significa el final de ese día.`,
    hidden_rows: () => "El libro tiene filas ocultas. Cuentan como las demás.",
  },
);
