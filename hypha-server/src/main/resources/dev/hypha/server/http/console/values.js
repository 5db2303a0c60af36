// The Query API's typed values, as text for people and as plain JSON.

import {quoted} from './lexer.js';

const entries = (map, write) => Object.entries(map).map(([key, value]) => write(key, value));
const mapText = map => `{${entries(map, (key, value) => `${quoted(key)}: ${literal(value)}`).join(', ')}}`;

function entityText(names, properties) {
  return [names.map(name => `:${quoted(name)}`).join(''), Object.keys(properties).length > 0 ? mapText(properties) : '']
      .filter(Boolean).join(' ');
}

function pathText(elements) {
  return elements.map((element, i) => {
    if (i % 2 === 0) {
      return literal(element);
    }
    const forwards = element._value._start_node_element_id === elements[i - 1]._value._element_id;
    return forwards ? `-${literal(element)}->` : `<-${literal(element)}-`;
  }).join('');
}

function literal({$type, _value}) {
  switch ($type) {
    case 'String': return `'${_value.replace(/['\\]/g, '\\$&')}'`;
    case 'List': return `[${_value.map(literal).join(', ')}]`;
    case 'Map': return mapText(_value);
    case 'Node': return `(${entityText(_value._labels, _value._properties)})`;
    case 'Relationship': return `[${entityText([_value._type], _value._properties)}]`;
    case 'Path': return pathText(_value);
    default: return String(_value);
  }
}

/** A string as it is, and anything else in Cypher's syntax. */
export const text = value => value.$type === 'String' ? value._value : literal(value);

export const isNumber = value => value.$type === 'Integer' || value.$type === 'Float';

export const jsonObject = pairs => `{${pairs.map(([key, value]) => `${JSON.stringify(key)}: ${value}`).join(', ')}}`;

const mapJson = map => jsonObject(entries(map, (key, value) => [key, json(value)]));

function entityJson(entity, names) {
  const own = Object.entries(names).map(([name, key]) => [name, JSON.stringify(entity[key])]);
  return jsonObject([['elementId', JSON.stringify(entity._element_id)], ...own, ['properties', mapJson(entity._properties)]]);
}

/** JSON text. Numbers keep the server's digits, since JavaScript's own would round large integers. */
export function json(value) {
  const content = value._value;
  switch (value.$type) {
    case 'List': case 'Path': return `[${content.map(json).join(', ')}]`;
    case 'Map': return mapJson(content);
    case 'Node': return entityJson(content, {labels: '_labels'});
    case 'Relationship': return entityJson(content,
        {type: '_type', startNodeElementId: '_start_node_element_id', endNodeElementId: '_end_node_element_id'});
    default: return isNumber(value) && Number.isFinite(Number(content)) ? content : JSON.stringify(content);
  }
}

/** The distinct nodes and relationships anywhere in some rows. */
export function entitiesIn(rows) {
  const found = {Node: new Map(), Relationship: new Map()};
  const visit = ({$type, _value}) => {
    if ($type in found) {
      found[$type].set(_value._element_id, _value);
    } else if ($type === 'List' || $type === 'Path' || $type === 'Map') {
      Object.values(_value).forEach(visit);
    }
  };
  rows.forEach(row => row.forEach(visit));
  return {nodes: [...found.Node.values()], relationships: [...found.Relationship.values()]};
}
