// What graphs.db holds in the graph `released`. That file was written once, and is never written again.
CREATE INDEX by_value FOR (n:Value) ON (n.v);
CREATE INDEX by_weight FOR ()-[r:NEXT]-() ON (r.weight, r.`odd "key"`);
CREATE CONSTRAINT one_k FOR (n:Value) REQUIRE n.k IS UNIQUE;
CREATE CONSTRAINT typed_k FOR (n:Value) REQUIRE n.k IS :: INTEGER;
CREATE NODE TABLE Town (name STRING, k INT64, PRIMARY KEY (name));
CREATE REL TABLE ROAD (FROM Town TO Town, km DOUBLE);

WITH [1, -9223372036854775807, 1.0, 0.1, 1e300, -0.0, 0.0 / 0.0, 1.0 / 0.0, true, '', 'é😀 "\\\n', 'a\u0000b',
      [], [1, 2], [1.5], ['a'], [date('2020-01-31')], date('2020-01-31'), date('+12345-01-01'), localtime('10:00:00.5'),
      time('10:00+02:00'), localdatetime('2020-01-31T10:00'), datetime('2020-01-31T10:00[Europe/Rome]'),
      duration('P1M2DT3.5S'), point({x: 1, y: 2}), point({latitude: 1, longitude: 2, height: 3})] AS values
UNWIND range(0, size(values) - 1) AS k
CREATE (:Value {k: k, v: values[k]});

MATCH (a:Value), (b:Value {k: a.k + 1}) WHERE a.k < 6 CREATE (a)-[:NEXT {weight: a.k % 2, `odd "key"`: 'x'}]->(b);
MATCH (n:Value {k: 2}) SET n:`Odd, "label"`, n.`$type` = 1;
CREATE ({k: 100}), (:Town {name: 'A', k: 101})-[:ROAD {km: 2.5}]->(:Town {name: 'B', k: 102});
CREATE (gone:Gone) DELETE gone;
