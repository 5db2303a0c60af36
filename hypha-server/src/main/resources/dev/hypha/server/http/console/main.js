// Joins the parts of the page.

import {login} from './api.js';
import {byId, counted, el, tabs} from './dom.js';
import {Editor} from './editor.js';
import {History} from './history.js';
import {showFailure, showNotice, showResult} from './results.js';
import {drawSchema} from './schema.js';
import {evaluateParameters, Script} from './script.js';

const OVERVIEW = 'MATCH p = ()-->()\nRETURN p LIMIT 100';
const MODES = {run: '', explain: 'EXPLAIN', profile: 'PROFILE'};

const editor = new Editor(byId('query'));
const parameterEditor = new Editor(byId('parameters'));
const history = new History(editor);
let running = null;

const needsLogin = failure => /Security\.(Unauthorized|AuthenticationRateLimit)/.test(failure.code);

function setRunning(controller) {
  running = controller;
  Object.keys(MODES).forEach(id => byId(id).disabled = controller !== null);
  byId('cancel').hidden = controller === null;
}

/** Returns whether it succeeded. Places are marked for as long as the editor holds the same text. */
async function execute(source, mode = '') {
  if (running || source.trim() === '') {
    return false;
  }
  setRunning(new AbortController());
  const {signal} = running;
  const script = new Script();
  const slow = setTimeout(() => showNotice('Running…', 'Press Esc to cancel.'), 300);
  const mark = (offset, kind) => editor.text === source && editor.mark(offset, kind);
  let parameters = null;
  try {
    editor.unmark();
    parameters = await evaluateParameters(parameterEditor.text, signal);
    await script.run(source, {mode, parameters, maxRows: Number(byId('limit').value), signal, mark});
    showResult(script);
    return true;
  } catch (failure) {
    const earlier = script.done > 0 ? `After ${counted(script.done, 'statement')}` : '';
    if (signal.aborted) {
      showNotice('Cancelled', `${earlier ? `${earlier}, the` : 'The'} query was stopped.`);
    } else {
      const line = script.failedAt !== null && `Line ${source.slice(0, script.failedAt).split('\n').length}`;
      showFailure(failure, parameters === null && failure.position && 'In the parameters', line, earlier);
      showParameters(!byId('parameters').hidden || (parameters === null && Boolean(failure.position)) || /ParameterMissing/.test(failure.code));
      askForLogin(failure);
    }
    return false;
  } finally {
    clearTimeout(slow);
    setRunning(null);
    if (Object.values(script.counters).some(count => count > 0)) {
      drawSchema(runText).catch(askForLogin);
    }
  }
}

function runEditor(mode) {
  if (!running && editor.text.trim() !== '') {
    history.add(editor.text);
    execute(editor.text, mode);
  }
}

function runText(text) {
  editor.text = text;
  runEditor('');
}

async function loadExample() {
  if (await execute(await (await fetch('example.cypher')).text())) {
    runText(OVERVIEW);
  }
}

function showParameters(shown) {
  byId('parameters').hidden = !shown;
  byId('show-parameters').ariaExpanded = String(shown);
}

function askForLogin(failure) {
  if (needsLogin(failure)) {
    byId('login').querySelector('.refusal').textContent = login.isSet() ? failure.message : '';
    login.clear();
    byId('login').showModal();
  }
}

async function connect() {
  try {
    // One request alone, so that a wrong password counts as one guess.
    await evaluateParameters('{}');
    const nodes = await drawSchema(runText);
    byId('login').close();
    byId('logout').hidden = !login.isSet();
    editor.focus();
    if (nodes === 0) {
      showNotice('This database is empty', 'Start with a small metro network: its stations, its tracks and the places that they serve.',
          el('button.primary', {onclick: loadExample}, 'Load the example graph'));
    } else {
      showNotice(`${counted(nodes, 'node')} to explore`, 'Write a query above, or pick a label or a relationship type from the schema.',
          el('button.primary', {onclick: () => runText(OVERVIEW)}, 'Show some of the graph'));
    }
  } catch (failure) {
    showFailure(failure);
    askForLogin(failure);
  }
}

tabs(byId('side-tabs'), ['Schema', 'History'], name => {
  byId('schema').hidden = name !== 'Schema';
  byId('history').hidden = name !== 'History';
});
Object.entries(MODES).forEach(([id, mode]) => byId(id).onclick = () => runEditor(mode));
byId('cancel').onclick = () => running?.abort();
byId('show-parameters').onclick = () => showParameters(byId('parameters').hidden);
byId('logout').onclick = () => {
  login.clear();
  location.reload();
};
byId('login').oncancel = event => event.preventDefault();
byId('login').onsubmit = event => {
  event.preventDefault();
  const {user, password} = event.target.elements;
  login.set(user.value, password.value);
  password.value = '';
  connect();
};
document.onkeydown = event => {
  const command = event.ctrlKey || event.metaKey;
  if (event.key === 'Escape') {
    running?.abort();
  } else if (command && event.key === 'Enter') {
    event.preventDefault();
    runEditor('');
  } else if (command && (event.key === 'ArrowUp' || event.key === 'ArrowDown')) {
    event.preventDefault();
    history.recall(event.key === 'ArrowUp' ? 1 : -1);
  }
};
connect();
