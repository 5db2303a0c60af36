import {el} from './dom.js';
import {json, jsonObject, text} from './values.js';

const escaped = field => /^$|[",\r\n]/.test(field) ? `"${field.replaceAll('"', '""')}"` : field;

/** A spreadsheet would run a string that begins like a formula, unless an apostrophe comes first. */
const defused = string => escaped(/^[=+\-@\t\r]/.test(string) ? `'${string}` : string);

function cell(value) {
  return value.$type === 'Null' ? '' : value.$type === 'String' ? defused(value._value) : escaped(text(value));
}

function save(name, type, content) {
  const href = URL.createObjectURL(new Blob([content], {type}));
  el('a', {href, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function saveCsv({fields, values}) {
  const lines = [fields.map(defused), ...values.map(row => row.map(cell))];
  save('result.csv', 'text/csv', lines.map(line => `${line.join(',')}\r\n`).join(''));
}

export function saveJson({fields, values}) {
  const rows = values.map(row => jsonObject(row.map((value, i) => [fields[i], json(value)])));
  save('result.json', 'application/json', `[\n${rows.join(',\n')}\n]\n`);
}
