import {el, fill} from './dom.js';
import {isCode, tokenize} from './lexer.js';

const LONGEST_COLOURED = 50_000;
const PLAIN = new Set(['space', 'name', 'symbol']);

/** Cypher as coloured nodes. `marks` maps the offsets of tokens to 'error' or 'warning'. */
export function highlighted(text, marks = new Map()) {
  return text.length > LONGEST_COLOURED ? [text] : tokenize(text).map(token => {
    const node = PLAIN.has(token.kind) ? token.text : el(`span.${token.kind}`, {}, token.text);
    return marks.has(token.at) ? el(`mark.${marks.get(token.at)}`, {}, node) : node;
  });
}

/** A text area with highlighting, in which the places of errors and warnings are underlined until the next edit. */
export class Editor {
  #input;
  #copy;
  #marks = new Map();

  constructor(root) {
    this.#input = root.querySelector('textarea');
    this.#copy = root.querySelector('pre');
    this.#input.addEventListener('input', () => this.unmark());
    this.unmark();
  }

  get text() {
    return this.#input.value;
  }

  set text(text) {
    this.#input.value = text;
    this.unmark();
  }

  focus() {
    this.#input.focus();
  }

  /** Marks the token at an offset, or the last one before it. */
  mark(offset, kind) {
    const token = tokenize(this.text).filter(isCode).findLast(candidate => candidate.at <= offset);
    this.#marks.set(token?.at, kind);
    this.#draw();
  }

  unmark() {
    this.#marks.clear();
    this.#draw();
  }

  #draw() {
    // A block does not show its last line if that is empty.
    fill(this.#copy, highlighted(this.text, this.#marks), '\n');
  }
}
