// Vector search, full-text search and a traversal in one query.
//   ./hypha query :memory: -f examples/search.cypher

CREATE VECTOR INDEX meaning FOR (p:Paper) ON p.embedding OPTIONS {indexConfig: {`vector.dimensions`: 3}};
CREATE FULLTEXT INDEX words FOR (p:Paper) ON EACH [p.title] OPTIONS {indexConfig: {`fulltext.analyzer`: 'english'}};

CREATE (ada:Author {name: 'Ada'}), (bo:Author {name: 'Bo'}), (cy:Author {name: 'Cy'}),
  (ada)-[:WROTE]->(:Paper {title: 'How fungi trade with trees', embedding: [0.9, 0.1, 0.0]}),
  (ada)-[:WROTE]->(:Paper {title: 'Networks under the forest floor', embedding: [0.8, 0.3, 0.1]}),
  (bo)-[:WROTE]->(:Paper {title: 'Routing in radio networks', embedding: [0.0, 0.2, 0.9]}),
  (cy)-[:WROTE]->(:Paper {title: 'A history of bread', embedding: [0.1, 0.9, 0.1]});

// Each search gives a ranking, and a paper earns more the higher it stands in either.
UNWIND [
  COLLECT { MATCH (p:Paper) RETURN p ORDER BY p.embedding <-> [1.0, 0.1, 0.0] LIMIT 2 },
  COLLECT { CALL db.index.fulltext.queryNodes('words', 'network', {limit: 2}) YIELD node RETURN node }
] AS ranking
UNWIND range(1, size(ranking)) AS rank
WITH ranking[rank - 1] AS paper, sum(1.0 / (60 + rank)) AS score
MATCH (author:Author)-[:WROTE]->(paper)
RETURN paper.title AS title, author.name AS author
ORDER BY score DESC, title;
