// What the random queries lack, for the graph of MappedSample. One query to a line.
MATCH (a:A) RETURN a.n / 2, a.n % 2, -a.n, a.n ^ 2, a.m / 2, a.m * a.n, a.n - a.m
MATCH (a) RETURN a.m, a.id ORDER BY a.m DESC, a.id LIMIT 4
MATCH (a:A|B) WHERE NOT a:C RETURN a.m + 1, a.m * 2.0, abs(a.m), toString(a.m), toInteger(a.m), toFloat(a.m)
MATCH (a) RETURN toString(a.m), toString(a.n), a.s + a.n, a.s + 'x' + a.s
MATCH (a) RETURN toUpper(a.s), toLower(a.s + 'É'), trim(' ' + a.s + '\t'), ltrim(a.s), rtrim(a.s), left(a.s, 1), right(a.s, 1), substring(a.s, 1), substring(a.s, 0, 1), replace(a.s, 'a', 'zz'), size(a.s)
MATCH (a) RETURN split(a.s + ',x', ','), split(a.s, ',')
MATCH (a) RETURN reverse(a.s)
MATCH (a) WHERE a.s =~ '(?i)A.*' RETURN a.id
MATCH (a) RETURN a.s =~ '[a-c]{1,2}|\\d+', a.s STARTS WITH 'a', a.s ENDS WITH 'ab', a.s CONTAINS ''
MATCH (a) RETURN 'a' ENDS WITH a.s, 'b' ENDS WITH a.s + 'b', a.s ENDS WITH 'aab'
MATCH (a) RETURN labels(a), size(labels(a)), 'C' IN labels(a)
MATCH (a:A) RETURN properties(a)
MATCH (a) RETURN properties(a), size(keys(a))
MATCH (a) UNWIND keys(a) AS k RETURN k, count(*)
MATCH (a)-[r]->(b) RETURN type(r), startNode(r).id, endNode(r).s, properties(r)
MATCH (a)-[r]-(b) RETURN type(r), startNode(r) = a
MATCH (a) RETURN a {.id, .s, k: a.n + 1}
MATCH (a:A) RETURN a {.*}
MATCH (a:A) RETURN a {.*, z: 1}
MATCH (a) RETURN {x: a.n, y: [a.s, a.s], z: {w: a.m}} AS m
MATCH (a) WITH {x: a.n, y: [a.s, 'q']} AS m RETURN m.x, m.y[1], m['x'], m.nope
MATCH (a) RETURN [a.n, a.s, a.m, true, null], [a.n, 1.5]
MATCH (a) WITH [1, 2, 3, a.n] AS l, a RETURN l[a.n], l[-1], l[9], l[-9], l[1..], l[..-1], l[a.n..], l[-a.n..3], head(l), last(l), tail(l), reverse(l), size(l)
MATCH (a) RETURN range(0, a.n), range(a.n, 0, -1), range(5, a.n), range(0, 30)
MATCH (a) RETURN [x IN range(1, 5) WHERE x > a.n | x * 2.5], [x IN [a.s, 'z'] | x + '!']
MATCH (a) RETURN reduce(t = '', x IN [a.s, 'z'] | t + x), reduce(t = 0, x IN [a.n, 2] | t + x * 0.5)
MATCH (a) RETURN a.id, COLLECT { MATCH (a)-->(b) RETURN b.id ORDER BY b.id DESC }
MATCH (a) WITH a ORDER BY a.id DESC RETURN collect(a.id), collect(a.s), collect(DISTINCT a.n), collect(a.m)
MATCH (a:A) RETURN sum(a.m), avg(a.m), min(a.m), max(a.s), avg(a.n), sum(a.n), count(a.s)
MATCH (a:A|B) WHERE NOT a:C RETURN sum(a.m), avg(a.m), min(a.m), max(a.m), count(DISTINCT a.m)
MATCH (a) RETURN min(a.m), max(a.m)
MATCH (a:A) RETURN stDev(a.n), stDevP(a.n)
MATCH (a:A) RETURN percentileCont(a.n, 0.5)
MATCH (a) WITH collect(a) AS l UNWIND l AS x MATCH (x)-->(y) RETURN x.id, y.id, labels(x)
MATCH (a)-[r]->() WITH a, collect(r) AS l UNWIND l AS x RETURN a.id, type(x), x.n, endNode(x).id
MATCH p = (a:A)-[*0..3]->(b) RETURN [n IN nodes(p) | n.id], [r IN relationships(p) | type(r)], length(p)
MATCH p = (a:A {id: 0})-[:R*]-(b) RETURN length(p), b.id
MATCH (a:A {id: 0})-[*]->(b) RETURN DISTINCT b.id
MATCH (a:A {id: 0})-[:R*1..3]->(b) RETURN count(DISTINCT b)
MATCH (a:A) OPTIONAL MATCH (a)-[:S]->(b) OPTIONAL MATCH (b)-[t:T]->(c) RETURN a.id, b.id, type(t), labels(c), c IS NULL
MATCH (a:A) OPTIONAL MATCH (a)-[:R*1..2]->(b) RETURN a.id, b.id
MATCH (a:A) RETURN a.id AS x UNION MATCH (b:B) RETURN b.n AS x
MATCH (a:A) RETURN a.id AS x UNION ALL MATCH (b:B) RETURN b.s AS x
MATCH (a:A) RETURN a.id AS x UNION MATCH (b:B) RETURN b.s AS x
MATCH (a) RETURN DISTINCT a.m IS NULL, [a.n, 1], {k: a.s}
MATCH (a) RETURN CASE a.n WHEN 1 THEN 'one' WHEN 2 THEN 2 ELSE a.m END, CASE WHEN a.s > 'a' THEN a.n END, coalesce(a.s, a.n, 0), nullIf(a.n, 1)
MATCH (a:A) RETURN sqrt(a.m), ceil(a.m), floor(a.m), round(a.m), sign(a.n), round(log(a.m) * 1000), abs(a.n - 2), round(exp(a.n)), round(a.m, 1)
MATCH (a) RETURN toInteger(toString(a.n)), toFloat(toString(a.n)), toBoolean(a.s), toBoolean(a.n), toString(a.n > 1)
MATCH (a) RETURN a.n IN [1, null], a.n IN [], a.s IN ['a', 'b'], a.m IN [1, 'a'], a.n IN [a.id, 2]
MATCH (a) WHERE [a.n, a.id] = [1, a.id] RETURN a.id
MATCH (a) RETURN a.id ORDER BY [a.n, a.id] LIMIT 3
MATCH (a) RETURN a.id ORDER BY a.s DESC, a.id SKIP 2
MATCH (a) WHERE (a)-[:T]->(:C) OR NOT (a)--() RETURN a.id, exists((a)-->())
MATCH (a) CALL (a) { MATCH (a)-->(b) RETURN b.id AS top ORDER BY top DESC LIMIT 1 } RETURN a.id, top
MATCH (a), (b) WHERE id(a) < id(b) RETURN count(*)
MATCH (a) RETURN isEmpty(a.s), isEmpty([a.n]), date('2020-01-02'), [date('2020-01-02'), a.n], duration('P1D')
UNWIND [1, 'a', [2], {k: 1.0}, null, 2.5, true] AS x RETURN x
UNWIND [[1, 2], [], [3]] AS x UNWIND x AS y RETURN collect(y)
UNWIND [{a: 1, b: 'x'}, {a: 2, b: 'y'}] AS m MATCH (n {n: m.a}) RETURN m.b, n.id
UNWIND [date('2020-01-02'), date('1999-12-31')] AS d RETURN d, d.year, toString(d), d > date('2000-01-01') ORDER BY d
UNWIND [0.1, 1e21, 1e-7, 123456.789012345678, 0.30000000000000004] AS f RETURN f, [f], {k: f * 3}, f / 3
UNWIND ['it\'s', 'a"b', 'x\\y', '$$?;', '${x}', '😀é', 'a\nb'] AS s RETURN s, size(s), [s], {k: s}, left(s, 1), s + '?'
MATCH (a:A)-[r]->(b) RETURN count(DISTINCT r), count(DISTINCT b), count(DISTINCT [a.n, b.n])
MATCH (a:A) ((x)-[:R]->(y) WHERE x.n <= y.n){1,2} (b) RETURN a.id, [e IN y | e.id]
MATCH (a) WHERE (a)-[:T]->(:C) OR NOT (a)--() RETURN a.id
MATCH (a) WHERE NOT (a)--() RETURN a.id
MATCH (a) WHERE (a)-[:T]->(:C) OR a.n = 1 RETURN a.id
MATCH (a) RETURN a.id, exists((a)-->())
MATCH (a:A) RETURN a.id, exists((a)-->())
MATCH (a) WITH {k: a.m, l: [a.m, 'null', '1']} AS m RETURN m.k, m.l, m.l[1], m.l[0]
MATCH (a) WITH collect(a) AS l UNWIND l AS x RETURN x.m, x.s
MATCH (a:A)-[:R*1..2]->(b) OPTIONAL MATCH (b)-[:S]->(c) RETURN a.id, c.id
MATCH (a:A)-[:R*1..2]->(b) OPTIONAL MATCH (b)-[:S]-(c) RETURN DISTINCT a.id, c.id
MATCH (a:A)-[:R*1..2]->(b) WHERE NOT (b)-[:R]-(:A) RETURN a.id, b.id
MATCH (a:A)-[:R*1..2]->(b) RETURN a.id, COUNT { (b)--() }
MATCH (a) RETURN size([(a)-[r:T]->(b) | b.id]), size([(a)--() | 1])
MATCH ()-[:R]->(b) UNWIND [1, 2] + [b.n] AS x RETURN b.id, b.m
MATCH (v0:A), (v2:A) CALL (*) { MATCH (v2)-[:R]->(v0 {n:99})  RETURN max(0) AS v5 UNION RETURN v2.id AS v5 } RETURN v0.n AS v6
