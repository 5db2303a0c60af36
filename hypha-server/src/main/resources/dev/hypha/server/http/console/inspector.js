// The panel beside the graph, and the captions that are chosen in it.

import {dot} from './colours.js';
import {counted, el, fill} from './dom.js';
import {cell} from './table.js';
import {text} from './values.js';

const LIKELY_CAPTIONS = ['name', 'title', 'label', 'firstName', 'code', 'text', 'id'];
const LONGEST_CAPTION = 28;
const chosen = new Map();

function captionKey({_labels, _properties}) {
  const keys = Object.keys(_properties);
  return chosen.get(_labels[0]) ?? LIKELY_CAPTIONS.find(key => keys.includes(key))
      ?? keys.find(key => _properties[key].$type === 'String') ?? keys[0];
}

export function captionOf(node) {
  const key = captionKey(node);
  const letters = [...(Object.hasOwn(node._properties, key) ? text(node._properties[key]) : node._labels[0] ?? '').slice(0, 100)];
  return letters.length > LONGEST_CAPTION ? `${letters.slice(0, LONGEST_CAPTION - 1).join('')}…` : letters.join('');
}

export const chip = (label, ...more) => el('span.chip', {}, dot(label), el('span.name', {}, label ?? 'No label'), more);

function captionChoice(node, onChange) {
  const options = Object.keys(node._properties).map(key => el('option', {value: key, selected: key === captionKey(node)}, key));
  const onchange = event => {
    chosen.set(node._labels[0], event.target.value);
    onChange();
  };
  return options.length > 1 && el('label', {}, 'Caption', el('select', {onchange}, options));
}

export function summarise(panel, nodes, relationships) {
  fill(panel,
      el('strong', {}, counted(nodes, 'node'), el('br'), counted(relationships, 'relationship')),
      el('p', {}, 'Click one to see its properties. Double-click a node to add its neighbours.'));
}

/** Describes a node or a relationship. Only a node has the `actions`: `expand` and `recaption`. */
export function inspect(panel, entity, actions) {
  const isNode = '_labels' in entity;
  const properties = Object.entries(entity._properties).map(([key, value]) => el('tr', {}, el('th', {}, key), cell(value)));
  fill(panel,
      el('div', {}, isNode ? entity._labels.map(label => [chip(label), ' ']) : el('span.chip', {}, `→ ${entity._type}`)),
      el('table', {}, properties, el('tr', {}, el('th', {}, 'element id'), el('td.null', {}, entity._element_id))),
      isNode && captionChoice(entity, actions.recaption),
      isNode && el('button', {onclick: actions.expand, title: 'Or double-click the node'}, 'Expand neighbours'));
}
