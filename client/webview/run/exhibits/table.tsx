// A table. A long one has a search box, and only the rows in view are in the page.
import type { VNode } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import type { Exhibit, TableExhibit } from "../../../../server/src/protocol/exhibits";
import { counted, formatNumber } from "../../../src/runs/numbers";
import { ToolbarButton } from "../../shared/controls";
import { host } from "../host";
import { copy, Link, shown, usePrinting } from "../parts";
import {
  clipboardText,
  type ColumnShape,
  columnShapes,
  matchingRows,
  searchTexts,
  sortedRows,
  type Sorting,
} from "./table-rows";

const LONG = 16;
/** As in exhibits.css. */
const ROW_HEIGHT = 22;
const ROWS_IN_VIEW = 12;
const SPARE_ROWS = 6;
/** A column of text is no narrower than this many characters; the table scrolls sideways instead. */
const WRAP_AT = 16;
const PRINTED_ROWS = 1000;

interface TableProps {
  table: TableExhibit;
  drawDetail?: (detail: Exhibit) => VNode;
  /** Makes the first cell of each row a link. */
  onPick?: (row: number) => void;
}

interface RowProps extends Pick<TableProps, "table" | "onPick"> {
  row: number;
  shapes: ColumnShape[];
  marked: boolean;
}

function Row({ table, row, shapes, marked, onPick }: RowProps): VNode {
  const printing = usePrinting();
  const circuit = printing ? undefined : table.circuits?.[row];
  return (
    <tr class={marked ? "marked" : undefined}>
      {table.columns.map((column, index) => {
        const cell = table.rows[row][index] ?? null;
        const { numeric, largest } = shapes[index];
        const share = column.bars && typeof cell === "number" && largest > 0 ? Math.abs(cell) / largest : undefined;
        const classes = [numeric && "number", column.monospace && "monospace", share !== undefined && "bar"];
        const linked = index === 0 && onPick !== undefined;
        const copies = !linked && !printing && cell !== null;
        return (
          <td
            class={classes.filter(Boolean).join(" ") || undefined}
            style={share === undefined ? undefined : { "--share": `${(100 * share).toFixed(1)}%` }}
            title={copies ? `Copy ${cell}` : undefined}
            onClick={copies ? () => copy(cell) : undefined}
          >
            {linked ? <Link onClick={() => onPick(row)}>{shown(cell, column)}</Link> : shown(cell, column)}
          </td>
        );
      })}
      {circuit && (
        <td class="action">
          <ToolbarButton
            icon="circuit-board"
            label="Show its circuit"
            onClick={() => host.post({ kind: "show-circuit", id: circuit })}
          />
        </td>
      )}
    </tr>
  );
}

interface HeadProps {
  table: TableExhibit;
  shapes: ColumnShape[];
  long: boolean;
  sorting: Sorting | undefined;
  onSort: (sorting: Sorting | undefined) => void;
}

function Head({ table, shapes, long, sorting, onSort }: HeadProps): VNode {
  const printing = usePrinting();
  return (
    <thead>
      <tr>
        {table.columns.map(({ heading, unit, monospace }, column) => {
          const order = sorting?.column === column ? (sorting.descending ? "descending" : "ascending") : undefined;
          const next = order === "descending" ? undefined : { column, descending: order === "ascending" };
          // Rows come and go as a long table scrolls, so its columns fit their longest cell anywhere. Other text wraps.
          const { characters, numeric } = shapes[column];
          const least = long ? Math.min(characters, 64) : numeric || monospace ? 0 : Math.min(characters, WRAP_AT);
          const label = (
            <>
              {heading}
              {unit && <span class="unit"> ({unit})</span>}
            </>
          );
          return (
            <th class={numeric ? "number" : undefined} aria-sort={order} style={{ minWidth: `${0.9 * least + 2}ch` }}>
              {printing ? (
                label
              ) : (
                <button title="Sort" onClick={() => onSort(next)}>
                  {label}
                </button>
              )}
            </th>
          );
        })}
        {table.circuits && !printing && <th aria-label="Circuit" />}
      </tr>
    </thead>
  );
}

export function Table({ table, drawDetail, onPick }: TableProps): VNode {
  const printing = usePrinting();
  const scroller = useRef<HTMLDivElement>(null);
  const [query, setQuery] = useState("");
  const [sorting, setSorting] = useState<Sorting>();
  const [topRow, setTopRow] = useState(0);
  const [opened, setOpened] = useState(0);
  const shapes = useMemo(() => columnShapes(table), [table.rows]);
  const texts = useMemo(() => (query ? searchTexts(table) : undefined), [table.rows, query === ""]);
  const indices = useMemo(() => {
    const found = texts ? matchingRows(texts, query) : [...table.rows.keys()];
    return sorting ? sortedRows(table, found, sorting) : found;
  }, [table.rows, texts, query, sorting]);
  const marked = useMemo(() => new Set(table.details ? [opened] : table.marked), [table, opened]);

  const long = table.rows.length > LONG && !printing;
  const first = long ? Math.max(0, Math.min(topRow, indices.length - ROWS_IN_VIEW) - SPARE_ROWS) : 0;
  const inPage = indices.slice(first, first + (long ? ROWS_IN_VIEW + 2 * SPARE_ROWS : PRINTED_ROWS));
  const after = indices.length - first - inPage.length;
  const spacer = (rows: number): VNode | false =>
    long && rows > 0 && <tr aria-hidden="true" style={{ height: `${rows * ROW_HEIGHT}px` }} />;
  const detail = table.details?.[opened];
  const copyButton = !printing && (
    <ToolbarButton icon="copy" label="Copy the table" onClick={() => copy(clipboardText(table, indices))} />
  );
  const search = (text: string): void => {
    setQuery(text);
    scroller.current!.scrollTop = 0;
  };

  return (
    <div class={long ? "table long" : "table"}>
      {long && (
        <div class="table-tools">
          <input
            type="search"
            placeholder="Search"
            aria-label={`Search ${table.title}`}
            value={query}
            onInput={(event) => search(event.currentTarget.value)}
          />
          <span class="muted" role="status">
            {query && `${formatNumber(indices.length)} of ${formatNumber(table.rows.length)}`}
          </span>
          {copyButton}
        </div>
      )}
      <div
        class="table-scroll"
        ref={scroller}
        onScroll={(event) => setTopRow(Math.floor(event.currentTarget.scrollTop / ROW_HEIGHT))}
      >
        <table aria-label={table.title}>
          <Head {...{ table, shapes, long, sorting }} onSort={setSorting} />
          <tbody>
            {spacer(first)}
            {inPage.map((row) => (
              <Row
                key={row}
                {...{ table, row, shapes }}
                marked={marked.has(row)}
                onPick={table.details ? setOpened : onPick}
              />
            ))}
            {spacer(after)}
          </tbody>
        </table>
      </div>
      {!long && <div class="table-copy">{copyButton}</div>}
      {indices.length === 0 && <p class="note">{query ? "No row matches." : "No rows."}</p>}
      {printing && after > 0 && <p class="note">{counted(after, "more row")} left out of this report.</p>}
      {detail && drawDetail && (
        <div class="table-detail">
          <h4>{detail.title}</h4>
          {drawDetail(detail)}
        </div>
      )}
    </div>
  );
}
