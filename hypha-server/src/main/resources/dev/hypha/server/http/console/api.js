// Calls the Query API, with typed values both ways so that large integers and dates stay what they are.

const TYPED = 'application/vnd.neo4j.query';
const LOGIN = 'hypha.login';

export class QueryError extends Error {
  constructor({code, message, position}) {
    super(message);
    Object.assign(this, {code, position});
  }
}

/** The login lasts until the tab is closed. It is no cookie, so no other site's request can carry it. */
export const login = {
  isSet: () => sessionStorage.getItem(LOGIN) !== null,
  clear: () => sessionStorage.removeItem(LOGIN),
  set(user, password) {
    const bytes = new TextEncoder().encode(`${user}:${password}`);
    sessionStorage.setItem(LOGIN, `Basic ${btoa(String.fromCharCode(...bytes))}`);
  },
};

/** Aborting closes the connection, at which the server cancels the statement. */
export async function call(path, body, signal, method = 'POST') {
  const headers = {'Content-Type': TYPED, Accept: TYPED};
  if (login.isSet()) {
    headers.Authorization = sessionStorage.getItem(LOGIN);
  }
  let answer;
  try {
    const response = await fetch(`db/neo4j/query/v2${path}`,
        {method, headers, signal, body: JSON.stringify(body), credentials: 'omit'});
    answer = await response.json();
  } catch (cause) {
    throw signal?.aborted ? cause : new QueryError({code: 'NoConnection', message: 'The server does not answer. Is it running?'});
  }
  if (answer.errors) {
    throw new QueryError(answer.errors[0]);
  }
  return answer;
}

/** The rows of a statement that the console itself needs. Each parameter is a list of strings. */
export async function read(statement, lists = {}) {
  const parameters = Object.fromEntries(Object.entries(lists).map(([name, texts]) =>
      [name, {$type: 'List', _value: texts.map(text => ({$type: 'String', _value: text}))}]));
  return (await call('', {statement, parameters, accessMode: 'READ'})).data.values;
}
