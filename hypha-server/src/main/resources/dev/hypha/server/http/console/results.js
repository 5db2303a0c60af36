// The pane under the editor: a result, a failure, or a notice.

import {byId, counted, el, fill, number, tabs} from './dom.js';
import {saveCsv, saveJson} from './download.js';
import {GraphView} from './graph.js';
import {drawPlan} from './plan.js';
import {drawTable} from './table.js';
import {entitiesIn} from './values.js';

let graph = null;

function closeGraph() {
  graph?.close();
  graph = null;
}

function show(...children) {
  closeGraph();
  fill(byId('result'), children);
}

export function showNotice(title, text, action = null) {
  show(el('div.notice', {role: 'status'}, el('h2', {}, title), el('p', {}, text), action));
}

/** `details` are short remarks, such as the place. */
export function showFailure({code = 'ConsoleError', message}, ...details) {
  const title = code.split('.').at(-1).replace(/(?<=[a-z])[A-Z]/g, letter => ` ${letter.toLowerCase()}`);
  show(el('div.failure', {role: 'alert'},
      el('h2', {}, title),
      el('p', {}, message.replace(/ \(line \d+, column \d+\)\n[^]*$/, '')),
      el('small', {}, [...details, code].filter(Boolean).join(' · '))));
}

/** Such as '2 nodes created', from `nodesCreated`. */
function changes(counters) {
  return Object.entries(counters).filter(([, count]) => count > 0).map(([name, count]) => {
    const [things, verb] = name.replace(/[A-Z]/, ' $&').toLowerCase().split(' ');
    return `${number(count)} ${count === 1 ? things.replace(/ies$/, 'y').replace(/(?<=x)es$|s$/, '') : things} ${verb}`;
  });
}

/** Shows the last `answer` of a script, with the `counters` and `warnings` of all its statements. */
export function showResult({answer, counters, warnings, millis}) {
  const data = answer?.data ?? {fields: [], values: []};
  const plan = answer?.queryPlan ?? answer?.profiledQueryPlan;
  const hasTable = data.fields.length > 0 && !answer.queryPlan;
  const entities = entitiesIn(data.values);
  const notes = [
    ...warnings,
    answer?.truncated && `The result was cut after ${counted(data.values.length, 'row')}, in downloads too. Raise “Rows” to get more.`,
  ].filter(Boolean).map(note => el('p.note', {}, note));
  const view = el('div.view');
  const views = Object.entries({
    Plan: plan && (() => drawPlan(view, plan)),
    Graph: entities.nodes.length + entities.relationships.length > 0 && (() => graph = new GraphView(view, entities)),
    Table: hasTable && (() => drawTable(view, data)),
  }).filter(([, draw]) => draw);
  const done = changes(counters).join(', ');
  const time = `${number(millis)} ms`;
  if (views.length === 0) {
    show(notes, el('div.notice', {role: 'status'}, el('h2', {}, 'Done'), el('p', {}, `${done || 'No changes'} · ${time}`)));
    return;
  }
  const list = el('div.tabs', {role: 'tablist'});
  const status = [hasTable && counted(data.values.length, 'row'), done, time].filter(Boolean).join(' · ');
  show(el('div.bar', {}, list, el('span.status', {role: 'status'}, status), hasTable && [
    el('button', {onclick: () => saveCsv(data), title: 'Download as CSV'}, '↓ CSV'),
    el('button', {onclick: () => saveJson(data), title: 'Download as JSON'}, '↓ JSON'),
  ]), notes, view);
  tabs(list, views.map(([name]) => name), name => {
    closeGraph();
    fill(view);
    new Map(views).get(name)();
  });
}
