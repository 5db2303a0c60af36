// Cuts Cypher into tokens, well enough to colour it and to find its semicolons. The server is the judge of syntax.

const KEYWORDS = new Set(`ALL AND ANY AS ASC ASCENDING BEGIN BY CALL CASE COMMIT CONSTRAINT CONSTRAINTS CONTAINS CREATE CSV
    DATABASES DELETE DESC DESCENDING DETACH DISTINCT DROP EACH ELSE END ENDS EXISTS EXPLAIN FALSE FINISH FOR FOREACH FROM
    FULLTEXT FUNCTIONS HEADERS IF IN INDEX INDEXES INSERT IS LIMIT LOAD MATCH MERGE NOT NULL OF OFFSET ON OPTIONAL OPTIONS
    OR ORDER PROCEDURES PROFILE REMOVE REQUIRE RETURN ROLLBACK SET SHORTEST SHOW SKIP STARTS TABLE TABLES TERMINATE THEN
    TRANSACTION TRANSACTIONS TRUE UNION UNIQUE UNWIND VECTOR WHEN WHERE WITH XOR YIELD`.split(/\s+/));

const TOKEN = new RegExp([
  /(?<space>\s+)/,
  /(?<comment>\/\/.*|\/\*[^]*?(?:\*\/|$))/,
  /(?<string>'(?:\\[^]|[^'\\])*'?|"(?:\\[^]|[^"\\])*"?)/,
  /(?<parameter>\$[\p{L}\p{N}_]+)/u,
  /(?<number>\d\w*(?:\.\d\w*)?)/,
  /(?<name>[\p{L}_][\p{L}\p{N}_]*|(?:`[^`]*`?)+)/u,
  /(?<symbol>[^])/,
].map(part => part.source).join('|'), 'gu');

/** Each token has a `kind`, its `text`, and the offset `at` which it starts. Together they cover the whole text. */
export function tokenize(source) {
  const tokens = [];
  for (const match of source.matchAll(TOKEN)) {
    const text = match[0];
    let kind = Object.keys(match.groups).find(group => match.groups[group] !== undefined);
    const before = tokens.at(-1)?.text;
    if (kind === 'name' && before === ':') {
      kind = 'label';
    } else if (kind === 'name' && before !== '.' && source[match.index + text.length] !== ':' && KEYWORDS.has(text.toUpperCase())) {
      kind = 'keyword';
    }
    tokens.push({kind, text, at: match.index});
  }
  return tokens;
}

export const isCode = token => token.kind !== 'space' && token.kind !== 'comment';

/** The statements of a script, each with its `text` and the offset `at` which it starts. */
export function statements(source) {
  const found = [];
  let first = null;
  for (const token of [...tokenize(source).filter(isCode), {text: ';', at: source.length}]) {
    if (token.text !== ';') {
      first ??= token.at;
    } else if (first !== null) {
      found.push({text: source.slice(first, token.at).trimEnd(), at: first});
      first = null;
    }
  }
  return found;
}

/** A label, type or key as a query must spell it. */
export const quoted = name => /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name) ? name : `\`${name.replaceAll('`', '``')}\``;
