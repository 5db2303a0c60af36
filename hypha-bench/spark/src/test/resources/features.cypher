// What the benchmark does not use. One query to a line; each returns numbers, strings and booleans.
MATCH (p:Person) WHERE p.firstName =~ '(?i)AN.*' RETURN toUpper(p.firstName) + '!', substring(p.lastName, 1, 3), p.birthday.year, p.id / 7, p.id % 7
MATCH (p:Person) WITH p, [x IN range(0, p.id % 5) WHERE x <> 1 | x * 2] AS l RETURN size(l), l[-1], head(l[1..]), reduce(t = 0, x IN l | t + x), 4 IN l
MATCH (p:Person) WITH {name: p.firstName, more: [p.score, 'null', 1]} AS m RETURN m.name, toString(m.more[0]), toString(m.more[1])
MATCH (p:Person) WITH p ORDER BY p.id DESC LIMIT 5 WITH collect(p) AS people UNWIND people AS q MATCH (q)-[:LIVES_IN]->(c) RETURN q.lastName, c.name
MATCH (n:Country|Topic) RETURN labels(n)[0], n.name, exists((n)<--()), COUNT { (n)--() }
MATCH (c:City) WITH c, [(c)<-[:LIVES_IN]-(p) | p.id] AS ids WHERE size(ids) > 0 RETURN c.name, size([x IN ids WHERE x > 100])
MATCH p = (:Message {id: 13})<-[:REPLY_TO*0..3]-(m) RETURN length(p), m.id, reduce(t = 0, n IN nodes(p) | t + n.length)
MATCH (t:Topic) RETURN t.name AS name UNION MATCH (:Tag)-->(t) RETURN t.name AS name
UNWIND ['it\'s', 'a"b', 'x\\y', '$$?;', '${x}', '😀é'] AS s RETURN s, size(s), {k: s}.k, CASE WHEN s CONTAINS '$' THEN 1 ELSE 0 END
