import {read} from './api.js';
import {colourOf} from './colours.js';
import {el, fill, number} from './dom.js';
import {captionOf, chip, inspect, summarise} from './inspector.js';
import {arrange, settle} from './layout.js';
import {entitiesIn} from './values.js';

const MOST_NODES = 300;
const MOST_RELATIONSHIPS = 1500;
const MOST_CAPTIONED_RELATIONSHIPS = 200;
const NEIGHBOURS_AT_ONCE = 50;
const LARGEST_FIT = 1.25;

const idOf = entity => entity._element_id;
const endsOf = relationship => [relationship._start_node_element_id, relationship._end_node_element_id];

/** A canvas cannot read the style sheet's variables, so an element resolves them. */
function themeColour(name) {
  const probe = document.body.appendChild(el('span'));
  probe.style.color = `var(--${name})`;
  const colour = getComputedStyle(probe).color;
  probe.remove();
  return colour;
}

function style() {
  const [card, text, faint, accent] = ['card', 'text', 'faint', 'accent'].map(themeColour);
  const caption = {'label': 'data(caption)', 'text-outline-color': card, 'text-outline-width': 2, 'min-zoomed-font-size': 6};
  return [
    {selector: 'node', style: {...caption, 'width': 30, 'height': 30, 'background-color': 'data(colour)', 'color': text,
      'font-size': 12, 'text-valign': 'bottom', 'text-margin-y': 4}},
    {selector: 'edge', style: {...caption, 'width': 1.3, 'curve-style': 'bezier', 'target-arrow-shape': 'triangle', 'arrow-scale': 0.9,
      'line-color': faint, 'target-arrow-color': faint, 'line-opacity': 0.5, 'color': faint, 'font-size': 8.5, 'text-rotation': 'autorotate'}},
    {selector: 'edge.crowded', style: {'label': '', 'width': 1, 'line-opacity': 0.15, 'arrow-scale': 0.6}},
    {selector: 'edge.near', style: {'line-color': accent, 'target-arrow-color': accent, 'line-opacity': 0.7, 'z-index': 1}},
    {selector: 'node:selected', style: {'underlay-color': accent, 'underlay-opacity': 0.3, 'underlay-padding': 6, 'underlay-shape': 'ellipse'}},
    {selector: 'edge:selected', style: {'width': 2.5, 'line-color': accent, 'target-arrow-color': accent, 'line-opacity': 1}},
  ];
}

/** The nodes and relationships of a result, drawn in `view`. */
export class GraphView {
  #graph;
  #legend = el('div.legend');
  #message = el('span.chip', {hidden: true});
  #inspector = el('div.inspector');

  constructor(view, entities) {
    const canvas = el('div.canvas');
    const tools = el('div.tools', {},
        el('button', {onclick: () => this.#zoom(1.3), ariaLabel: 'Zoom in'}, '+'),
        el('button', {onclick: () => this.#zoom(1 / 1.3), ariaLabel: 'Zoom out'}, '−'),
        el('button', {onclick: () => this.#fit()}, 'Fit'),
        el('button', {onclick: () => this.#place(arrange)}, 'Arrange'),
        this.#message);
    view.append(el('div.graph', {}, el('div.stage', {}, canvas, this.#legend, tools), this.#inspector));
    this.#graph = cytoscape({container: canvas, style: style(), minZoom: 0.05, maxZoom: 4, boxSelectionEnabled: false});
    this.#graph.on('tap', event => this.#select(event.target));
    this.#graph.on('dbltap', 'node', event => this.#expand(event.target));
    this.#reporting(() => this.#begin(entities));
  }

  close() {
    this.#graph.destroy();
  }

  /** A relationship needs its ends to be drawn, and nodes alone say little without what joins them. */
  async #begin(entities) {
    const nodes = entities.nodes.slice(0, MOST_NODES);
    const relationships = entities.relationships.slice(0, MOST_RELATIONSHIPS);
    const ids = nodes.map(idOf);
    const missing = [...new Set([...ids, ...relationships.flatMap(endsOf)])].slice(ids.length, MOST_NODES);
    let more = entitiesIn([]);
    try {
      if (missing.length > 0) {
        more = entitiesIn(await read('MATCH (n) WHERE elementId(n) IN $missing RETURN n', {missing}));
      } else if (relationships.length === 0) {
        more = entitiesIn(await read(
            `MATCH (a)-[r]->(b) WHERE elementId(a) IN $ids AND elementId(b) IN $ids RETURN r LIMIT ${MOST_RELATIONSHIPS + 1}`, {ids}));
      }
    } finally {
      if (!this.#graph.destroyed()) {
        this.#add([...nodes, ...more.nodes], [...relationships, ...more.relationships.slice(0, MOST_RELATIONSHIPS)]);
        this.#place(arrange);
      }
    }
    if ([...entities.nodes, ...entities.relationships].some(entity => !this.#has(idOf(entity)))) {
      this.#say('Only part is drawn. The table has it all');
    } else if (more.relationships.length > MOST_RELATIONSHIPS) {
      this.#say(`Only ${number(MOST_RELATIONSHIPS)} of the relationships between them are drawn`);
    }
  }

  #has(id) {
    return this.#graph.hasElementWithId(id);
  }

  /** New nodes are set around the `centre`. */
  #add(nodes, relationships, centre = {x: 0, y: 0}) {
    this.#graph.add(nodes.filter(node => !this.#has(idOf(node))).map((node, i, all) => {
      const angle = 2 * Math.PI * (i + 0.3) / all.length;
      return {
        data: {id: idOf(node), entity: node, caption: captionOf(node), colour: colourOf(node._labels[0])},
        position: {x: centre.x + 90 * Math.cos(angle), y: centre.y + 90 * Math.sin(angle)},
      };
    }));
    this.#graph.add(relationships.filter(link => !this.#has(idOf(link)) && endsOf(link).every(id => this.#has(id))).map(link => {
      const [source, target] = endsOf(link);
      return {data: {id: idOf(link), entity: link, caption: link._type, source, target}};
    }));
    this.#graph.edges().toggleClass('crowded', this.#graph.edges().length > MOST_CAPTIONED_RELATIONSHIPS);
    const byLabel = Map.groupBy(this.#graph.nodes().toArray(), node => node.data('entity')._labels[0]);
    fill(this.#legend, [...byLabel].map(([label, members]) => chip(label, el('span.count', {}, number(members.length)))));
    if (this.#graph.$(':selected').empty()) {
      this.#select(this.#graph);
    }
  }

  #place(layout) {
    layout(this.#graph);
    this.#fit();
  }

  #fit() {
    this.#graph.fit(undefined, 48);
    this.#graph.zoom(Math.min(this.#graph.zoom(), LARGEST_FIT));
    this.#graph.center();
  }

  #zoom(factor) {
    const renderedPosition = {x: this.#graph.width() / 2, y: this.#graph.height() / 2};
    this.#graph.zoom({level: this.#graph.zoom() * factor, renderedPosition});
  }

  #select(target) {
    this.#graph.edges('.near').removeClass('near');
    if (target === this.#graph) {
      summarise(this.#inspector, this.#graph.nodes().length, this.#graph.edges().length);
    } else {
      target.connectedEdges().addClass('near');
      inspect(this.#inspector, target.data('entity'), {
        expand: () => this.#expand(target),
        recaption: () => this.#graph.nodes().forEach(node => void node.data('caption', captionOf(node.data('entity')))),
      });
    }
  }

  #expand(node) {
    return this.#reporting(async () => {
      const rows = await read(
          `MATCH (n)-[r]-(m) WHERE elementId(n) IN $ids AND NOT elementId(r) IN $known RETURN r, m LIMIT ${NEIGHBOURS_AT_ONCE + 1}`,
          {ids: [node.id()], known: node.connectedEdges().map(edge => edge.id())});
      this.#say(rows.length === 0 ? 'All its neighbours are shown' : rows.length > NEIGHBOURS_AT_ONCE ? 'Expand again for more' : '');
      if (rows.length > 0 && !this.#graph.destroyed()) {
        const {nodes, relationships} = entitiesIn(rows.slice(0, NEIGHBOURS_AT_ONCE));
        this.#add(nodes, relationships, node.position());
        this.#place(settle);
      }
    });
  }

  #reporting(work) {
    return work().catch(failure => this.#say(failure.message));
  }

  #say(message) {
    Object.assign(this.#message, {textContent: message, title: message, hidden: message === ''});
  }
}
