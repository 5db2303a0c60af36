// The benchmark's queries, for the graph that SocialGraph.java writes.
// "//# GROUP NAME" starts a query. "//@ ENGINE" starts that engine's spelling of the same query.
// "//@ check" starts the query that reads back what a write has done. Writes come last.
// "//@ reordered" starts the same pattern, written in another order.
// $person, $other and $message are keys drawn at random for every run. $n is an unused key.

//# pattern chain
MATCH (:Country)<-[:PART_OF]-(:City)<-[:LIVES_IN]-(:Person)<-[:HAS_MEMBER]-(:Forum)<-[:POSTED_IN]-(:Message)
      <-[:REPLY_TO]-(:Message)-[:TAGGED]->(:Tag)-[:IN_TOPIC]->(:Topic)
RETURN count(*)
//@ reordered
MATCH (t:Tag)<-[:TAGGED]-(r:Message), (f:Forum)-[:HAS_MEMBER]->(:Person)-[:LIVES_IN]->(:City)-[:PART_OF]->(:Country),
      (:Topic)<-[:IN_TOPIC]-(t), (r)-[:REPLY_TO]->(:Message)-[:POSTED_IN]->(f)
RETURN count(*)

//# pattern square
MATCH (a:Person)<-[:WRITTEN_BY]-(:Message)-[:REPLY_TO]->(:Message)-[:WRITTEN_BY]->(b:Person)-[:KNOWS]-(a)
RETURN count(*)
//@ reordered
MATCH (b:Person)-[:KNOWS]-(a:Person), (b)<-[:WRITTEN_BY]-(:Message)<-[:REPLY_TO]-(:Message)-[:WRITTEN_BY]->(a)
RETURN count(*)

//# pattern triangle
MATCH (a:Person)-[:KNOWS]-(b:Person)-[:KNOWS]-(c:Person)-[:KNOWS]-(a)
RETURN count(*)

//# pattern local-triangle
MATCH (a:Person)-[:KNOWS]-(b:Person)-[:KNOWS]-(c:Person)-[:KNOWS]-(a)
MATCH (a)-[:LIVES_IN]->(:City)-[:PART_OF]->(k:Country)
MATCH (b)-[:LIVES_IN]->(:City)-[:PART_OF]->(k)
MATCH (c)-[:LIVES_IN]->(:City)-[:PART_OF]->(k)
RETURN count(*)
//@ reordered
MATCH (k:Country)<-[:PART_OF]-(:City)<-[:LIVES_IN]-(c:Person)
MATCH (k)<-[:PART_OF]-(:City)<-[:LIVES_IN]-(b:Person)
MATCH (k)<-[:PART_OF]-(:City)<-[:LIVES_IN]-(a:Person)
MATCH (c)-[:KNOWS]-(a)-[:KNOWS]-(b)-[:KNOWS]-(c)
RETURN count(*)

//# pattern star
MATCH (m:Message)-[:TAGGED]->(:Tag), (m)-[:WRITTEN_BY]->(:Person), (m)<-[:LIKES]-(:Person), (m)<-[:REPLY_TO]-(:Message)
RETURN count(*)

//# pattern optional-star
MATCH (:Person)<-[:WRITTEN_BY]-(m:Message)-[:TAGGED]->(:Tag)
OPTIONAL MATCH (m)<-[:LIKES]-(:Person)
OPTIONAL MATCH (m)<-[:REPLY_TO]-(:Message)
RETURN count(*)

//# pattern new-tag
MATCH (old:Tag)<-[:TAGGED]-(:Message)<-[:REPLY_TO]-(r:Message)-[:TAGGED]->(fresh:Tag)
WHERE old <> fresh AND NOT EXISTS { MATCH (r)-[:TAGGED]->(old) }
RETURN count(*)

//# pattern two-hop-tags
MATCH (a:Person)-[:KNOWS]-(:Person)-[:KNOWS]-(c:Person)-[:FOLLOWS_TAG]->(:Tag)
WHERE a <> c
RETURN count(*)

//# pattern stranger-tags
MATCH (a:Person)-[:KNOWS]-(:Person)-[:KNOWS]-(c:Person)-[:FOLLOWS_TAG]->(:Tag)
WHERE a <> c AND NOT EXISTS { MATCH (a)-[:KNOWS]-(c) }
RETURN count(*)

//# report languages
MATCH (m:Message) WHERE m.length > 20 AND m.language IS NOT NULL
RETURN m.language AS language, count(*) AS n, max(m.length) AS longest ORDER BY language

//# report text-search
MATCH (m:Message) WHERE m.text CONTAINS 'norpe' RETURN count(*)

//# report longest
MATCH (m:Message) RETURN m.id AS id, m.length AS length ORDER BY length DESC, id LIMIT 20

//# report most-liked
MATCH (:Person)-[:LIKES]->(:Message)-[:WRITTEN_BY]->(p:Person)
RETURN p.id AS id, p.firstName AS name, count(*) AS likes ORDER BY likes DESC, id LIMIT 10

//# report topics-by-country
MATCH (t:Topic)<-[:IN_TOPIC]-(:Tag)<-[:TAGGED]-(m:Message)-[:WRITTEN_BY]->(:Person)-[:LIVES_IN]->(:City)-[:PART_OF]->(k:Country)
WHERE m.length > 30
RETURN k.name AS country, t.name AS topic, count(*) AS n ORDER BY n DESC, country, topic LIMIT 20
//@ reordered
MATCH (k:Country)<-[:PART_OF]-(:City)<-[:LIVES_IN]-(:Person)<-[:WRITTEN_BY]-(m:Message)-[:TAGGED]->(:Tag)-[:IN_TOPIC]->(t:Topic)
WHERE m.length > 30
RETURN k.name AS country, t.name AS topic, count(*) AS n ORDER BY n DESC, country, topic LIMIT 20

//# report distinct-authors
MATCH (t:Tag)<-[:TAGGED]-(:Message)-[:WRITTEN_BY]->(p:Person)
RETURN t.name AS tag, count(DISTINCT p) AS authors ORDER BY authors DESC, tag LIMIT 10

//# report reply-histogram
MATCH (m:Message) WHERE m.language = 'en'
OPTIONAL MATCH (m)<-[:REPLY_TO]-(r:Message)
WITH m, count(r) AS replies
RETURN replies, count(*) AS n ORDER BY replies

//# report old-friends
MATCH (a:Person)-[k:KNOWS]->(b:Person)-[:LIKES]->(m:Message)
WHERE k.since < 2010 AND a.gender = 'f' AND a.birthday < b.birthday AND m.length > 50
RETURN k.since AS since, count(*) AS n, min(m.createdAt) AS first ORDER BY since

//# path reach-3
MATCH (:Person {id: $person})-[:KNOWS*1..3]->(q:Person) RETURN count(DISTINCT q)

//# path shortest
MATCH (a:Person {id: $person}), (b:Person {id: $other}), p = shortestPath((a)-[:KNOWS*..10]-(b)) RETURN length(p)
//@ kuzu
MATCH (a:Person {id: $person})-[p:KNOWS* SHORTEST 1..10]-(b:Person {id: $other}) RETURN length(p)

//# path thread-root
MATCH (:Message {id: $message})-[:REPLY_TO*0..30]->(:Message)-[:POSTED_IN]->(f:Forum) RETURN f.title

//# point profile
MATCH (p:Person {id: $person}) RETURN p.firstName, p.lastName, p.score

//# point friends
MATCH (:Person {id: $person})-[k:KNOWS]-(f:Person) RETURN f.id AS id, f.firstName, k.since ORDER BY id

//# point author
MATCH (:Message {id: $message})-[:WRITTEN_BY]->(p:Person)-[:LIVES_IN]->(c:City) RETURN p.id, c.name

//# point feed
MATCH (:Person {id: $person})-[:KNOWS]-(f:Person)<-[:WRITTEN_BY]-(m:Message)
RETURN f.id, m.text, m.createdAt AS at ORDER BY at DESC LIMIT 20
//@ reordered
MATCH (m:Message)-[:WRITTEN_BY]->(f:Person)-[:KNOWS]-(:Person {id: $person})
RETURN f.id, m.text, m.createdAt AS at ORDER BY at DESC LIMIT 20

//# point suggest
MATCH (a:Person {id: $person})-[:KNOWS]-(:Person)-[:KNOWS]-(c:Person)
WHERE a <> c AND NOT EXISTS { MATCH (a)-[:KNOWS]-(c) }
RETURN c.id AS id, count(*) AS mutual ORDER BY mutual DESC, id LIMIT 10

//# write post
MATCH (p:Person {id: $person})
CREATE (:Message {id: $n, createdAt: 1, length: 2, language: 'en', text: 'hi'})-[:WRITTEN_BY]->(p)
//@ check
MATCH (m:Message {id: $n})-[:WRITTEN_BY]->(p:Person) RETURN m.createdAt, m.length, m.language, m.text, p.id

//# write update
MATCH (p:Person {id: $person}) SET p.score = p.score + 1
//@ check
MATCH (p:Person {id: $person}) RETURN p.score

//# write batch-1000
MATCH (p:Person {id: $person})
UNWIND range(0, 999) AS i
CREATE (:Message {id: $n + i, createdAt: i, length: 2, language: 'en', text: 'hi'})-[:WRITTEN_BY]->(p)
//@ check
MATCH (:Person {id: $person})<-[:WRITTEN_BY]-(m:Message) WHERE m.id >= $n
RETURN m.id, m.createdAt, m.text
