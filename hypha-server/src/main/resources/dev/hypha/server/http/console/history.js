import {byId, el, fill} from './dom.js';
import {highlighted} from './editor.js';

const KEY = 'hypha.history';
const MOST_ENTRIES = 100;
const LONGEST_ENTRY = 20_000;

/** The queries that were run in this browser, newest first. Parameters may be secret, and are not kept. */
export class History {
  #entries = JSON.parse(localStorage.getItem(KEY)) ?? [];
  #recalled = -1;
  #editor;

  constructor(editor) {
    this.#editor = editor;
    this.#keep(this.#entries);
  }

  add(text) {
    this.#recalled = 0;
    if (text.length <= LONGEST_ENTRY) {
      this.#keep([text, ...this.#entries.filter(entry => entry !== text)].slice(0, MOST_ENTRIES));
    }
  }

  /** Puts an older query in the editor or, for a `step` of -1, a newer one. */
  recall(step) {
    const from = this.#entries[this.#recalled] === this.#editor.text ? this.#recalled : -1;
    this.#pick(from + step);
  }

  #pick(index) {
    if (index in this.#entries) {
      this.#recalled = index;
      this.#editor.text = this.#entries[index];
      this.#editor.focus();
    }
  }

  #keep(entries) {
    this.#entries = entries;
    localStorage.setItem(KEY, JSON.stringify(entries));
    fill(byId('history'),
        entries.map((text, i) => el('button.item', {onclick: () => this.#pick(i)}, el('code', {}, highlighted(text.slice(0, 300))))),
        entries.length === 0
            ? el('p', {}, 'The queries that you run are listed here.')
            : el('button.quiet', {onclick: () => this.#keep([])}, 'Clear'));
  }
}
