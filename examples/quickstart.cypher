// A first graph, and three questions about it:
//   ./hypha query :memory: -f examples/quickstart.cypher

CREATE (ada:Person {name: 'Ada', born: date('1990-12-10')}),
       (bo:Person {name: 'Bo', born: date('1985-03-02')}),
       (cy:Person {name: 'Cy', born: date('2001-07-19')}),
       (di:Person {name: 'Di', born: date('1978-11-30')}),
       (ada)-[:KNOWS {since: 2015}]->(bo),
       (bo)-[:KNOWS {since: 2020}]->(cy),
       (ada)-[:KNOWS {since: 2022}]->(cy),
       (cy)-[:KNOWS {since: 2019}]->(di);

// Who knows whom?
MATCH (person:Person)-[:KNOWS]-(friend)
WITH person, friend ORDER BY friend.name
RETURN person.name AS name, collect(friend.name) AS friends
ORDER BY name;

// Whom could Ada's friends introduce her to?
MATCH (ada:Person {name: 'Ada'})-[:KNOWS]-(friend)-[:KNOWS]-(stranger)
WHERE stranger <> ada AND NOT EXISTS { (ada)-[:KNOWS]-(stranger) }
RETURN stranger.name AS stranger, friend.name AS through;

// How is Bo connected to Di?
MATCH path = shortestPath((:Person {name: 'Bo'})-[:KNOWS*]-(:Person {name: 'Di'}))
RETURN [person IN nodes(path) | person.name] AS chain;
