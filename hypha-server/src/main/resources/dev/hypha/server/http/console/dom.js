// Builds elements. Strings become text nodes, and never markup, so stored text cannot become part of the page.

export const byId = id => document.getElementById(id);

/** `spec` is a tag with classes, such as 'button.primary'. Children that are null or false are left out. */
export function el(spec, properties = {}, ...children) {
  const [tag, ...classes] = spec.split('.');
  const element = Object.assign(document.createElement(tag), properties);
  element.classList.add(...classes);
  fill(element, children);
  return element;
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(child => child !== null && child !== false));
}

/** Fills `list` with a tab for each name, and picks the first. */
export function tabs(list, names, onPick) {
  const pick = name => {
    buttons.forEach(button => button.ariaSelected = String(button.textContent === name));
    onPick(name);
  };
  const buttons = names.map(name => el('button', {role: 'tab', onclick: () => pick(name)}, name));
  fill(list, buttons);
  pick(names[0]);
}

export const number = count => count.toLocaleString('en');

export const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? '' : 's'}`;
