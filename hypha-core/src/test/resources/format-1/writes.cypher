// Run once before the checkpoint of the database beside this file, with $round = 0, and once after it, with $round = 1.
// Neither the database nor this file may change.
CREATE INDEX mixed IF NOT EXISTS FOR (n:Mixed) ON (n.v);
CREATE INDEX pair IF NOT EXISTS FOR (n:Row) ON (n.word, n.k);
CREATE INDEX weight IF NOT EXISTS FOR ()-[r:NEXT]-() ON (r.weight);
CREATE CONSTRAINT one IF NOT EXISTS FOR (n:Row) REQUIRE n.k IS UNIQUE;
CREATE CONSTRAINT present IF NOT EXISTS FOR (n:Row) REQUIRE n.word IS NOT NULL;
CREATE CONSTRAINT typed IF NOT EXISTS FOR (n:Row) REQUIRE n.day IS :: DATE | LIST<DATE NOT NULL>;
CREATE CONSTRAINT key IF NOT EXISTS FOR (n:Mixed) REQUIRE n.k IS NODE KEY;
CREATE NODE TABLE IF NOT EXISTS Item(k INT64, size FLOAT[2], PRIMARY KEY (k));
CREATE REL TABLE IF NOT EXISTS HOLDS(FROM Item TO Item, share DOUBLE);

UNWIND range(600 * $round, 599 + 6 * $round) AS k
CREATE (:Row {k: k, word: 'w' + k % 3, text: 'é' + k, half: CASE WHEN k % 7 > 0 THEN k / 2.0 END, even: k % 2 = 0,
              day: date('2020-01-01') + duration({days: k})});

WITH [false, true, -9223372036854775808, 0, 9007199254740993, 9007199254740992.0, -1.5, 1.0 / 0, 0.0 / 0,
      '', 'B', 'a', '\uFFFD', '\uD83D\uDE00', '\uD83D', date('1969-12-31'), date('2020-02-29'), localtime('23:59:59.999999999'),
      time('10:00+01:00'), time('09:00Z'), localdatetime('2020-01-01T10:00'), datetime('2020-01-01T00:00Z'),
      datetime('2020-01-01T01:00+01:00'), datetime('2020-01-01T01:00[Europe/Paris]'), duration('P1M'), duration('P30D'),
      duration('PT24H'), duration('P1D'), point({x: 1, y: 2}), point({x: 2, y: 1}), point({latitude: 1, longitude: 2, height: 3}),
      [], [1], [1, 2], [0.5], ['a'], [date('2020-02-29')]] AS values
UNWIND range(0, size(values) - 1) AS i
CREATE (:Mixed {k: 1000 + 100 * $round + i, v: values[i]});

CREATE (a:Item {k: 2000 + $round, size: [1.0, 2.0]})-[:HOLDS {share: 0.5}]->(a);
MATCH (a:Row), (b:Row) WHERE a.k % 50 = $round AND b.k IN [a.k + 2, a.k + 3] CREATE (a)-[:NEXT {weight: b.k % 5}]->(b);
MATCH (n:Row) WHERE n.k % 40 = $round SET n:Marked, n.text = null;
MATCH (n:Marked) WHERE n.k = 40 - 40 * $round REMOVE n:Marked;
MATCH (n:Row) WHERE n.k % 100 = 2 + 48 * $round DETACH DELETE n;
CREATE INDEX passing FOR (n:Row) ON (n.half);
DROP INDEX passing;
