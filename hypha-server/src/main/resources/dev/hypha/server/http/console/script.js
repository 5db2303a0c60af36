// Runs the editor's text, a statement at a time.

import {call, QueryError} from './api.js';
import {isCode, quoted, statements, tokenize} from './lexer.js';

const CONTROL = /^(BEGIN|COMMIT|ROLLBACK)(\s+TRANSACTION)?$/i;

/** The offset in a text of the server's line and column, which counts code points. */
function offsetOf(text, {line, column}) {
  const lines = text.split('\n');
  const before = lines.slice(0, line - 1).reduce((sum, passed) => sum + passed.length + 1, 0);
  return before + [...lines[line - 1] ?? ''].slice(0, column - 1).join('').length;
}

/** The server works out the entries of a map, in Cypher's syntax or JSON's, with or without its braces. */
export async function evaluateParameters(source, signal) {
  const tokens = tokenize(source).filter(isCode);
  if (tokens.length === 0) {
    return {};
  }
  const isKey = (token, i) => token.kind === 'string' && tokens[i + 1]?.text === ':';
  const entries = tokens.reduceRight((text, token, i) => isKey(token, i)
      ? text.slice(0, token.at) + quoted(token.text.slice(1, -1)) + text.slice(token.at + token.text.length)
      : text, source);
  const statement = tokens[0].text === '{' ? `RETURN ${entries}` : `RETURN {${entries}\n}`;
  return (await call('', {statement, accessMode: 'READ'}, signal)).data.values[0][0]._value;
}

/**
 * One run of a script. Each statement is its own transaction, except between BEGIN and COMMIT or ROLLBACK, and the first
 * failure ends it. `mark` is told the offset of each error and warning.
 */
export class Script {
  answer = null;
  counters = {};
  warnings = [];
  millis = 0;

  /** The statements that have succeeded. */
  done = 0;

  /** Where in the text it failed, if the server said. */
  failedAt = null;

  #path = '';
  #countersAtBegin = {};

  /** `mode` is '', 'EXPLAIN' or 'PROFILE'. */
  async run(source, {mode, parameters, maxRows, signal, mark}) {
    try {
      for (const {text, at} of statements(source)) {
        const control = CONTROL.exec(text)?.[1].toUpperCase();
        if (control) {
          await this.#control(control, signal);
        } else {
          const statement = mode ? text.replace(/^((EXPLAIN|PROFILE)\b)?/i, `${mode} `) : text;
          const locate = position => at + Math.max(0, offsetOf(statement, position) - (statement.length - text.length));
          await this.#statement({statement, parameters, maxRows, includeCounters: true}, signal, locate, mark);
        }
        this.done++;
      }
      if (this.#path) {
        throw new QueryError({code: 'UnfinishedTransaction', message: 'BEGIN has no COMMIT after it, so its transaction was rolled back.'});
      }
    } finally {
      if (this.#path) {
        // After a failure the server has rolled it back already.
        await call(this.#path, {}, undefined, 'DELETE').catch(() => {});
      }
    }
  }

  async #control(word, signal) {
    if ((word === 'BEGIN') === (this.#path !== '')) {
      throw new QueryError({code: 'SemanticError', message: `${word} ${this.#path ? 'is inside another transaction' : 'has no BEGIN before it'}.`});
    } else if (word === 'BEGIN') {
      this.#path = `/tx/${(await call('/tx', {}, signal)).transaction.id}`;
      this.#countersAtBegin = {...this.counters};
    } else if (word === 'COMMIT') {
      await call(`${this.#path}/commit`, {}, signal);
      this.#path = '';
    } else {
      await call(this.#path, {}, signal, 'DELETE');
      this.#path = '';
      this.counters = this.#countersAtBegin;
    }
  }

  async #statement(request, signal, locate, mark) {
    try {
      this.answer = await call(this.#path, request, signal);
    } catch (failure) {
      if (failure.position) {
        this.failedAt = locate(failure.position);
        mark(this.failedAt, 'error');
      }
      throw failure;
    }
    this.millis += this.answer.resultAvailableAfter + this.answer.resultConsumedAfter;
    Object.entries(this.answer.counters).filter(([, count]) => typeof count === 'number')
        .forEach(([name, count]) => this.counters[name] = (this.counters[name] ?? 0) + count);
    for (const {description, position} of this.answer.notifications ?? []) {
      this.warnings.push(description);
      mark(locate(position), 'warning');
    }
  }
}
