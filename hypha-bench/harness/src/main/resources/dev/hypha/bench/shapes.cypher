// Queries in shapes that workload.cypher lacks, in the same form. They also see one Site, on which every message is hosted.
// "//@ setup" starts a statement that runs once first, unless the engine has its own spelling.
// "//@ before" starts one that runs before each execution. Neither is timed.

//# shape recent-triangle
MATCH (a:Person)-[x:KNOWS]->(b:Person)-[y:KNOWS]->(c:Person)<-[z:KNOWS]-(a)
WHERE x.since >= 2015 AND y.since >= 2015 AND z.since >= 2015
RETURN count(*)
//@ reordered
MATCH (c:Person)<-[z:KNOWS]-(a:Person), (c)<-[y:KNOWS]-(b:Person), (b)<-[x:KNOWS]-(a)
WHERE z.since >= 2015 AND y.since >= 2015 AND x.since >= 2015
RETURN count(*)

//# shape ordered-triangle
MATCH (a:Person)-[x:KNOWS]->(b:Person)-[y:KNOWS]->(c:Person)<-[z:KNOWS]-(a)
WHERE x.since < y.since AND y.since < z.since
RETURN z.since AS since, count(*) AS n ORDER BY since

//# shape friend-likes
MATCH (a:Person)-[k:KNOWS]->(b:Person)-[:LIKES]->(m:Message)-[:WRITTEN_BY]->(a)
WHERE k.since < 2012
RETURN count(*), sum(m.length)
//@ reordered
MATCH (m:Message)-[:WRITTEN_BY]->(a:Person), (b:Person)<-[k:KNOWS]-(a), (m)<-[:LIKES]-(b)
WHERE k.since < 2012
RETURN count(*), sum(m.length)

//# shape three-hops
MATCH (a:Person)-[:KNOWS]->(:Person)-[:KNOWS]->(:Person)-[:KNOWS]->(:Person)
WHERE a.score > 500
RETURN count(*)

//# shape namesakes
MATCH (a:Person), (b:Person)
WHERE a.firstName = b.firstName AND a.lastName = b.lastName AND a.id < b.id
RETURN count(*)

//# shape same-birthday
MATCH (a:Person)-[:LIVES_IN]->(:City)-[:PART_OF]->(k:Country), (b:Person)-[:FOLLOWS_TAG]->(t:Tag)
WHERE a.birthday = b.birthday AND a.id <> b.id
RETURN k.name AS country, count(DISTINCT t) AS tags ORDER BY tags DESC, country LIMIT 10
//@ reordered
MATCH (t:Tag)<-[:FOLLOWS_TAG]-(b:Person), (k:Country)<-[:PART_OF]-(:City)<-[:LIVES_IN]-(a:Person)
WHERE a.id <> b.id AND b.birthday = a.birthday
RETURN k.name AS country, count(DISTINCT t) AS tags ORDER BY tags DESC, country LIMIT 10

//# shape quoted-titles
MATCH (f:Forum), (m:Message) WHERE m.text = f.title RETURN count(*)

//# shape hub-filter
MATCH (:Site {name: 'Site0'})<-[:HOSTED_ON]-(m:Message) WHERE m.length > 100 AND m.language IS NOT NULL
RETURN m.language AS language, count(*) AS n ORDER BY language

//# shape hub-probe
MATCH (:Site {id: 13})<-[:HOSTED_ON]-(m:Message)-[:WRITTEN_BY]->(:Person {id: $person})
RETURN count(*), max(m.length)
//@ reordered
MATCH (:Person {id: $person})<-[:WRITTEN_BY]-(m:Message)-[:HOSTED_ON]->(:Site {id: 13})
RETURN count(*), max(m.length)

//# shape stages
MATCH (p:Person)<-[:WRITTEN_BY]-(m:Message)
WITH p, count(m) AS posts WHERE posts > 150
MATCH (p)-[:KNOWS]-(f:Person)
WITH f, f.id AS id, sum(posts) AS heard ORDER BY heard DESC, id LIMIT 100
MATCH (f)-[:FOLLOWS_TAG]->(t:Tag)
RETURN t.name AS tag, count(*) AS n ORDER BY n DESC, tag LIMIT 10

//# shape near-longest
MATCH (m:Message) WITH max(m.length) AS longest
MATCH (m:Message)-[:WRITTEN_BY]->(p:Person) WHERE m.length * 10 > longest * 7
RETURN p.gender AS gender, count(*) AS n ORDER BY gender

//# shape case-buckets
MATCH (m:Message)
RETURN CASE WHEN m.length < 10 THEN 'short' WHEN m.length < 50 THEN 'medium' ELSE 'long' END AS kind,
       count(*) AS n, sum(m.length * 2 + m.createdAt % 7) AS total
ORDER BY kind

//# shape weighted-likes
MATCH (p:Person)-[:LIKES]->(m:Message)
RETURN p.gender AS gender, sum(CASE WHEN m.language = 'en' THEN p.score * 2.0 ELSE p.score / 2.0 END) AS weight,
       max(abs(m.length - 30)) AS spread
ORDER BY gender

//# shape common-texts
MATCH (m:Message) RETURN m.text AS text, count(*) AS n ORDER BY n DESC, text LIMIT 10

//# shape prefixes
MATCH (m:Message) WHERE m.text STARTS WITH 'an'
RETURN toUpper(left(m.text, 5)) AS prefix, count(*) AS n, max(size(m.text)) AS longest ORDER BY n DESC, prefix LIMIT 10

//# shape tag-by-name
MATCH (:Tag {name: 'Tag7'})<-[:TAGGED]-(:Message)-[:WRITTEN_BY]->(p:Person)
RETURN p.lastName AS name, count(*) AS n ORDER BY n DESC, name LIMIT 10

//# shape collect-unwind
MATCH (p:Person)-[:FOLLOWS_TAG]->(t:Tag)
WITH p, collect(t.name) AS tags WHERE size(tags) > 10
UNWIND tags AS tag
RETURN tag, count(*) AS n ORDER BY n DESC, tag LIMIT 10

//# shape collect-distinct
MATCH (f:Forum)<-[:POSTED_IN]-(m:Message)
WITH f, collect(DISTINCT m.length) AS lengths
RETURN size(lengths) AS kinds, count(*) AS n ORDER BY kinds

//# shape call-count
MATCH (f:Forum)
CALL (f) { MATCH (f)-[:HAS_MEMBER]->(p:Person) WHERE p.gender = 'f' RETURN count(p) AS women }
RETURN women, count(*) AS n ORDER BY women
//@ kuzu
MATCH (f:Forum) OPTIONAL MATCH (f)-[:HAS_MEMBER]->(p:Person) WHERE p.gender = 'f'
WITH f.id AS forum, count(p.id) AS women
RETURN women, count(*) AS n ORDER BY women

//# shape call-top
MATCH (p:Person)
CALL (p) { MATCH (p)<-[:WRITTEN_BY]-(m:Message) RETURN m.length AS length ORDER BY length DESC LIMIT 3 }
RETURN sum(length)
//@ kuzu
MATCH (p:Person)<-[:WRITTEN_BY]-(m:Message)
WITH p.id AS person, collect(m.length) AS lengths
RETURN sum(list_sum(list_slice(list_reverse_sort(lengths), 1, 3)))

//# shape quantified
MATCH (:Person {id: $person}) (()-[k:KNOWS]->() WHERE k.since >= 2012){1,3} (q:Person)
RETURN count(*), max(q.score)
//@ kuzu
MATCH (:Person {id: $person})-[:KNOWS* TRAIL 1..3 (k, _ | WHERE k.since >= 2012)]->(q:Person)
RETURN count(*), max(q.score)
//@ arcadedb
MATCH (:Person {id: $person})-[ks:KNOWS*1..3]->(q:Person) WHERE all(k IN ks WHERE k.since >= 2012)
RETURN count(*), max(q.score)

//# shape deep-threads
MATCH (r:Message)-[:REPLY_TO]->{2,4}(m:Message) WHERE r.length > 100 RETURN count(*), sum(m.length)
//@ kuzu
MATCH (r:Message)-[:REPLY_TO*2..4]->(m:Message) WHERE r.length > 100 RETURN count(*), sum(m.length)
//@ arcadedb
MATCH (r:Message)-[:REPLY_TO*2..4]->(m:Message) WHERE r.length > 100 RETURN count(*), sum(m.length)

//# shape large-result
MATCH (m:Message)-[:WRITTEN_BY]->(p:Person) WHERE m.length > 80 RETURN m.id, m.text, p.firstName

//# shape large-sort
MATCH (m:Message) WHERE m.language = 'zh' RETURN m.text AS text, m.id AS id ORDER BY text, id

//# shape two-labels
MATCH (:Person:Expert)<-[:WRITTEN_BY]-(:Message)-[:TAGGED]->(t:Tag)
RETURN t.name AS tag, count(*) AS n ORDER BY n DESC, tag LIMIT 10
//@ setup
MATCH (p:Person) WHERE p.score > 750 SET p:Expert
//@ kuzu
MATCH (p:Person)<-[:WRITTEN_BY]-(:Message)-[:TAGGED]->(t:Tag) WHERE p.score > 750
RETURN t.name AS tag, count(*) AS n ORDER BY n DESC, tag LIMIT 10
//@ arcadedb
MATCH (p:Person)<-[:WRITTEN_BY]-(:Message)-[:TAGGED]->(t:Tag) WHERE p.score > 750
RETURN t.name AS tag, count(*) AS n ORDER BY n DESC, tag LIMIT 10

//# shape label-expression
MATCH (:Expert)-[:KNOWS]-(b:Person&!Expert)-[:LIKES]->(:Message) RETURN count(*)
//@ setup
MATCH (p:Person) WHERE p.score > 750 SET p:Expert
//@ kuzu
MATCH (a:Person)-[:KNOWS]-(b:Person)-[:LIKES]->(:Message) WHERE a.score > 750 AND b.score <= 750 RETURN count(*)
//@ arcadedb
MATCH (a:Person)-[:KNOWS]-(b:Person)-[:LIKES]->(:Message) WHERE a.score > 750 AND b.score <= 750 RETURN count(*)

//# change merge-nodes
UNWIND range(0, 199) AS i
MERGE (t:Topic {id: $n + i % 100}) ON CREATE SET t.name = 'new' ON MATCH SET t.name = 'seen'
//@ check
UNWIND range(0, 99) AS i MATCH (t:Topic {id: $n + i}) RETURN t.id, t.name

//# change merge-relationships
MATCH (:Person {id: $person})-[:KNOWS]->(f:Person), (g:Forum {id: $other})
MERGE (g)-[:HAS_MEMBER]->(f)
//@ check
MATCH (:Forum {id: $other})-[:HAS_MEMBER]->(f:Person) RETURN f.id

//# change bulk-set
MATCH (m:Message) WHERE m.language = 'ja' SET m.length = m.length + 1
//@ check
MATCH (m:Message) WHERE m.language = 'ja' RETURN sum(m.length)

//# change detach-delete
UNWIND range(0, 199) AS i MATCH (m:Message {id: $n + i}) DETACH DELETE m
//@ before
MATCH (p:Person {id: $person}), (t:Tag {id: 13})
UNWIND range(0, 200) AS i
CREATE (p)<-[:WRITTEN_BY]-(:Message {id: $n + i, createdAt: i, length: 2, language: 'en', text: 'hi'})-[:TAGGED]->(t)
//@ check
MATCH (:Person {id: $person})<-[:WRITTEN_BY]-(m:Message) WHERE m.id >= $n RETURN m.id
