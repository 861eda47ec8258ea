// The top of the file, with a choice above each column of what it holds.
import { useState, type ReactNode } from "react";
import {
  SKIP,
  type ColumnMapping,
  type ColumnReport,
  type MappedColumn,
  type UseGroup,
} from "../../exchange/mapping/mapping.ts";
import { counted } from "../../instance/wording.ts";
import { Button } from "../widgets/Button.tsx";
import { Select } from "../widgets/Select.tsx";

/** A file may have thousands of columns, each with thousands of choices. */
const PAGE = 24;
/** A list with more choices than this is filled only while it has the focus. */
const MAX_IDLE_CHOICES = 200;

interface ChoiceProps {
  readonly column: MappedColumn;
  readonly choices: readonly UseGroup[];
  readonly onChange: (column: MappedColumn, to: ColumnMapping) => void;
}

function ColumnChoice({ column, choices, onChange }: ChoiceProps): ReactNode {
  const { header, use, unit, units, assumed, fixed } = column;
  const [isFocused, setFocused] = useState(false);
  const count = choices.reduce((sum, { uses }) => sum + uses.length, 0);
  const listed = isFocused || count <= MAX_IDLE_CHOICES ? choices : [];
  if (fixed) return <span className="muted">{use}</span>;
  const title = header || `column ${column.index + 1}`;
  const optionsOf = (uses: readonly string[]): ReactNode =>
    uses.map((each) => <option key={each}>{each}</option>);
  return (
    <>
      <select
        className="input"
        aria-label={`Use of ${title}`}
        title={use}
        value={use}
        onFocus={() => setFocused(true)}
        onBlur={() => setFocused(false)}
        onChange={({ target }) => onChange(column, { header, use: target.value })}
      >
        {!listed.some(({ uses }) => uses.includes(use)) && optionsOf([use])}
        {listed.map((group) =>
          group.title === "" ? (
            optionsOf(group.uses)
          ) : (
            <optgroup key={group.title} label={group.title}>
              {optionsOf(group.uses)}
            </optgroup>
          ),
        )}
      </select>
      {unit !== undefined && units.length > 1 && (
        <Select
          aria-label={`Unit of ${title}`}
          className={assumed ? "assumed" : ""}
          value={unit}
          options={units.map((value) => ({
            value,
            label: `in ${value}${assumed && value === unit ? " (guessed)" : ""}`,
          }))}
          onChange={(chosen) => onChange(column, { header, use, unit: chosen })}
        />
      )}
    </>
  );
}

interface ColumnMapperProps extends Pick<ChoiceProps, "onChange"> {
  readonly report: ColumnReport;
}

export function ColumnMapper({ report, onChange }: ColumnMapperProps): ReactNode {
  const { columns, choices, sample, rowCount } = report;
  const [page, setPage] = useState(0);
  const from = page * PAGE < columns.length ? page * PAGE : 0;
  const shown = columns.slice(from, from + PAGE);
  const classOf = ({ use }: MappedColumn): string => (use === SKIP ? "skipped" : "");
  const skipped = columns.filter(({ use }) => use === SKIP).length;
  return (
    <div className="column-mapper">
      <div className="column-scroller" tabIndex={0} role="group" aria-label="The file's columns">
        <table>
          <thead>
            <tr>
              {shown.map((column) => (
                <th
                  key={column.index}
                  scope="col"
                  className={classOf(column)}
                  title={column.header}
                >
                  {column.header || `Column ${column.index + 1}`}
                </th>
              ))}
            </tr>
            <tr className="column-choices">
              {shown.map((column) => (
                <td key={column.index}>
                  <ColumnChoice {...{ column, choices, onChange }} />
                </td>
              ))}
            </tr>
          </thead>
          <tbody>
            {sample.map((cells, r) => (
              <tr key={r}>
                {shown.map((column, c) => (
                  <td key={column.index} className={classOf(column)}>
                    {cells[from + c]}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <div className="row muted small">
        {counted(rowCount, "row")}, {counted(columns.length, "column")}
        {skipped > 0 && `, ${skipped} skipped`}
        {columns.length > PAGE && (
          <>
            <Button disabled={from === 0} onClick={() => setPage(page - 1)}>
              Earlier columns
            </Button>
            {from + 1}–{from + shown.length}
            <Button
              disabled={from + PAGE >= columns.length}
              onClick={() => setPage(from / PAGE + 1)}
            >
              Later columns
            </Button>
          </>
        )}
      </div>
    </div>
  );
}
