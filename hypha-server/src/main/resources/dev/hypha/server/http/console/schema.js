import {read} from './api.js';
import {dot} from './colours.js';
import {byId, el, fill, number} from './dom.js';
import {quoted} from './lexer.js';

const MOST_NAMES = 200;

const names = async procedure => (await read(`CALL ${procedure}()`)).map(([name]) => name._value);

/** The count of each pattern, in one statement and so from one snapshot. */
async function counts(patterns) {
  const rows = await read(patterns.map((pattern, i) => `MATCH ${pattern} WITH count(*) AS n RETURN ${i} AS i, n`).join(' UNION ALL '));
  return new Map(rows.map(([i, n]) => [patterns[i._value], Number(n._value)]));
}

function section(title, total, all, draw) {
  return [
    el('h3', {}, title, el('span.count', {}, number(total))),
    draw(all.slice(0, MOST_NAMES)),
    all.length > MOST_NAMES && el('p', {}, `and ${number(all.length - MOST_NAMES)} more`),
  ];
}

/** Lists what the graph holds. A click on a label or type calls `run` with a query. Returns the number of nodes. */
export async function drawSchema(run) {
  const [labels, types, keys, indexes] = await Promise.all([
    names('db.labels'), names('db.relationshipTypes'), names('db.propertyKeys'),
    read('SHOW INDEXES YIELD name, labelsOrTypes, properties'),
  ]);
  const node = label => `(n:${quoted(label)})`;
  const link = type => `()-[:${quoted(type)}]->()`;
  const found = await counts(['()', '()-->()', ...labels.slice(0, MOST_NAMES).map(node), ...types.slice(0, MOST_NAMES).map(link)]);
  const item = (icon, name, pattern, query) => el('button.item', {title: query, onclick: () => run(query)},
      icon, el('span.name', {}, name), el('span.count', {}, number(found.get(pattern))));
  const joined = (list, between) => list._value.map(name => name._value).join(between);
  fill(byId('schema'),
      section('Nodes', found.get('()'), labels, shown => shown.map(label =>
          item(dot(label), label, node(label), `MATCH ${node(label)} RETURN n LIMIT 50`))),
      section('Relationships', found.get('()-->()'), types, shown => shown.map(type =>
          item('→', type, link(type), `MATCH p = ${link(type)} RETURN p LIMIT 50`))),
      section('Property keys', keys.length, keys, shown => el('div.keys', {}, shown.map(key => el('span.name', {}, key)))),
      section('Indexes', indexes.length, indexes, shown => shown.map(([name, owners, properties]) =>
          el('div.item', {title: name._value}, el('span.name', {}, `${joined(owners, '|')} (${joined(properties, ', ')})`)))));
  return found.get('()');
}
