// The database beside this file had these writes with $round = 0, a checkpoint, $round = 1, a checkpoint, and then
// $round = 2, which is still in its log. It was written once, by the first version that had format 2.
UNWIND range(0, CASE $round WHEN 0 THEN 199 ELSE 9 END) AS i
WITH 1000 * $round + i AS k
CREATE (d:Doc {k: k, v: [x IN range(1, 16) | toFloat((k + 3) * x * x % 251 + x)], wide: [k / 10.0, 0.1], text: 'walking w' + k % 7})
  -[:CITES {k: k, v: [k + 0.5, 1.0], note: ['see', 'n' + k % 3]}]->(d);
MATCH (d:Doc) WHERE d.k % 50 = $round DETACH DELETE d;
CREATE VECTOR INDEX docs IF NOT EXISTS FOR (d:Doc) ON d.v OPTIONS {indexConfig: {`vector.hnsw.m`: 6}};
CREATE FULLTEXT INDEX texts IF NOT EXISTS FOR (d:Doc|Other) ON EACH [d.text, d.title]
  OPTIONS {indexConfig: {`fulltext.analyzer`: 'english'}};
CREATE HNSW INDEX IF NOT EXISTS ON Empty(v, dim = 2, metric = 'euclidean');
CREATE FULLTEXT INDEX $name FOR ()-[c:CITES]-() ON EACH [c.note] OPTIONS {indexConfig: {`fulltext.analyzer`: $analyzer}};
