import {el, number} from './dom.js';
import {isNumber, text} from './values.js';

const PAGE = 200;
const LONGEST_CELL = 600;

/** A cell, whose text is cut short until it is asked for. */
export function cell(value) {
  const whole = text(value);
  const element = el(isNumber(value) ? 'td.number' : value.$type === 'Null' ? 'td.null' : 'td', {}, whole.slice(0, LONGEST_CELL));
  if (whole.length > LONGEST_CELL) {
    element.append(el('button.quiet', {onclick: () => element.textContent = whole}, '… show all'));
  }
  return element;
}

export function drawTable(view, {fields, values}) {
  const body = el('tbody');
  const more = el('button.more', {onclick: addPage}, 'Show more rows');

  function addPage() {
    const from = body.childElementCount;
    body.append(...values.slice(from, from + PAGE).map((row, i) => el('tr', {}, el('td', {}, number(from + i + 1)), row.map(cell))));
    more.hidden = body.childElementCount === values.length;
  }

  addPage();
  view.append(el('table.rows', {}, el('thead', {}, el('tr', {}, el('th'), fields.map(name => el('th', {}, name)))), body), more);
}
