import {counted, el} from './dom.js';

const slowest = operator => Math.max(operator.time ?? 0, ...operator.children.map(slowest));

function rowsOf(operator) {
  const estimate = operator.arguments.EstimatedRows;
  const expected = estimate === undefined ? '' : `about ${counted(Math.ceil(estimate), 'row')}`;
  return operator.records === undefined ? expected : counted(operator.records, 'row') + (expected && ` (expected ${expected.replace(/ rows?$/, '')})`);
}

function box(operator, longest) {
  const timed = operator.time > 0;
  const bar = timed && el('div.time');
  if (timed) {
    bar.style.width = `${Math.max(1, 100 * operator.time / longest)}%`;
  }
  return el('div.operator', {},
      el('header', {}, el('strong', {}, operator.operatorType), timed && el('span.count', {}, `${(operator.time / 1e6).toFixed(2)} ms`)),
      el('code', {}, operator.arguments.Details),
      bar);
}

function tree(operator, longest) {
  const inputs = operator.children.map(child => el('div', {}, el('div.flow', {}, `↑ ${rowsOf(child)}`), tree(child, longest)));
  return [box(operator, longest), el(inputs.length > 1 ? 'div.inputs.several' : 'div.inputs', {}, inputs)];
}

/** Draws the operators of EXPLAIN or PROFILE. */
export function drawPlan(view, root) {
  view.append(el('div.plan', {}, tree(root, slowest(root))));
}
