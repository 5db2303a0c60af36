// A label keeps its colour for as long as the page is open.

import {el} from './dom.js';

const PALETTE = ['#f2994a', '#8f7be8', '#2fb28a', '#4a9ff0', '#ee6f8f', '#d9b80f', '#3bbccf', '#b5805a', '#8cb944', '#cf76d4'];
const UNLABELLED = '#9aa7a4';
const given = new Map();

export function colourOf(label) {
  if (label !== undefined && !given.has(label)) {
    given.set(label, PALETTE[given.size % PALETTE.length]);
  }
  return given.get(label) ?? UNLABELLED;
}

export function dot(label) {
  const element = el('span.dot');
  element.style.background = colourOf(label);
  return element;
}
