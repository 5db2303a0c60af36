-- The benchmark's read queries as someone would write them who knows the data: that every foreign key holds, that nobody
-- knows themselves, and that a pair is linked once. "--# NAME" starts a query. Each runs in PostgreSQL and in DuckDB.

--# chain
SELECT count(*)
FROM part_of p
JOIN lives_in l ON l.dst = p.src
JOIN has_member h ON h.dst = l.src
JOIN posted_in i ON i.dst = h.src
JOIN reply_to r ON r.dst = i.src
JOIN tagged t ON t.src = r.src
JOIN in_topic o ON o.src = t.dst

--# square
SELECT count(*)
FROM reply_to r
JOIN written_by a ON a.src = r.src
JOIN written_by b ON b.src = r.dst
JOIN (SELECT src, dst FROM knows UNION ALL SELECT dst, src FROM knows) k ON k.src = a.dst AND k.dst = b.dst

--# triangle
WITH k AS NOT MATERIALIZED (SELECT src, dst FROM knows UNION ALL SELECT dst, src FROM knows)
SELECT count(*) FROM k a JOIN k b ON b.src = a.dst JOIN k c ON c.src = b.dst AND c.dst = a.src

--# local-triangle
WITH k AS NOT MATERIALIZED (SELECT src, dst FROM knows UNION ALL SELECT dst, src FROM knows),
home AS NOT MATERIALIZED (SELECT l.src AS person, p.dst AS country FROM lives_in l JOIN part_of p ON p.src = l.dst)
SELECT count(*)
FROM k a JOIN k b ON b.src = a.dst JOIN k c ON c.src = b.dst AND c.dst = a.src
JOIN home x ON x.person = a.src
JOIN home y ON y.person = b.src AND y.country = x.country
JOIN home z ON z.person = c.src AND z.country = x.country

--# star
SELECT count(*)
FROM tagged t JOIN written_by w ON w.src = t.src JOIN likes l ON l.dst = t.src JOIN reply_to r ON r.dst = t.src

--# optional-star
SELECT count(*)
FROM written_by w
JOIN tagged t ON t.src = w.src
LEFT JOIN likes l ON l.dst = w.src
LEFT JOIN reply_to r ON r.dst = w.src

--# new-tag
SELECT count(*)
FROM reply_to r JOIN tagged a ON a.src = r.dst JOIN tagged b ON b.src = r.src
WHERE a.dst <> b.dst AND NOT EXISTS (SELECT 1 FROM tagged c WHERE c.src = r.src AND c.dst = a.dst)

--# two-hop-tags
WITH k AS NOT MATERIALIZED (SELECT src, dst FROM knows UNION ALL SELECT dst, src FROM knows)
SELECT count(*) FROM k a JOIN k b ON b.src = a.dst JOIN follows_tag f ON f.src = b.dst WHERE a.src <> b.dst

--# stranger-tags
WITH k AS NOT MATERIALIZED (SELECT src, dst FROM knows UNION ALL SELECT dst, src FROM knows)
SELECT count(*)
FROM k a JOIN k b ON b.src = a.dst JOIN follows_tag f ON f.src = b.dst
WHERE a.src <> b.dst AND NOT EXISTS (SELECT 1 FROM k c WHERE c.src = a.src AND c.dst = b.dst)

--# languages
SELECT language, count(*), max(length) FROM message WHERE length > 20 AND language IS NOT NULL
GROUP BY language ORDER BY language

--# text-search
SELECT count(*) FROM message WHERE text LIKE '%norpe%'

--# longest
SELECT id, length FROM message ORDER BY length DESC, id LIMIT 20

--# most-liked
SELECT p.id, p."firstName", count(*) AS likes
FROM likes l JOIN written_by w ON w.src = l.dst JOIN person p ON p.id = w.dst
GROUP BY p.id, p."firstName" ORDER BY likes DESC, p.id LIMIT 10

--# topics-by-country
SELECT k.name, t.name, count(*) AS n
FROM message m
JOIN tagged g ON g.src = m.id JOIN in_topic i ON i.src = g.dst JOIN topic t ON t.id = i.dst
JOIN written_by w ON w.src = m.id JOIN lives_in l ON l.src = w.dst JOIN part_of p ON p.src = l.dst
JOIN country k ON k.id = p.dst
WHERE m.length > 30
GROUP BY k.name, t.name ORDER BY n DESC, k.name COLLATE "C", t.name COLLATE "C" LIMIT 20

--# distinct-authors
SELECT t.name, count(DISTINCT w.dst) AS authors
FROM tagged g JOIN written_by w ON w.src = g.src JOIN tag t ON t.id = g.dst
GROUP BY t.name ORDER BY authors DESC, t.name COLLATE "C" LIMIT 10

--# reply-histogram
SELECT replies, count(*)
FROM (SELECT count(r.src) AS replies FROM message m LEFT JOIN reply_to r ON r.dst = m.id WHERE m.language = 'en' GROUP BY m.id) c
GROUP BY replies ORDER BY replies

--# old-friends
SELECT k.since, count(*), min(m."createdAt")
FROM knows k JOIN person a ON a.id = k.src JOIN person b ON b.id = k.dst
JOIN likes l ON l.src = b.id JOIN message m ON m.id = l.dst
WHERE k.since < 2010 AND a.gender = 'f' AND a.birthday < b.birthday AND m.length > 50
GROUP BY k.since ORDER BY k.since

--# reach-3
WITH RECURSIVE reach(id, depth) AS (
  SELECT dst, 1 FROM knows WHERE src = $person
  UNION SELECT k.dst, r.depth + 1 FROM reach r JOIN knows k ON k.src = r.id WHERE r.depth < 3)
SELECT count(DISTINCT id) FROM reach

--# shortest
WITH RECURSIVE reach(id, depth) AS (
  SELECT CAST($person AS BIGINT), 0
  UNION SELECT k.dst, r.depth + 1
  FROM reach r JOIN (SELECT src, dst FROM knows UNION ALL SELECT dst, src FROM knows) k ON k.src = r.id WHERE r.depth < 10)
SELECT depth FROM reach WHERE id = $other ORDER BY depth LIMIT 1

--# thread-root
WITH RECURSIVE up(id, depth) AS (
  SELECT CAST($message AS BIGINT), 0
  UNION ALL SELECT r.dst, u.depth + 1 FROM up u JOIN reply_to r ON r.src = u.id WHERE u.depth < 30)
SELECT f.title FROM up u JOIN posted_in p ON p.src = u.id JOIN forum f ON f.id = p.dst

--# profile
SELECT "firstName", "lastName", score FROM person WHERE id = $person

--# friends
SELECT f.id, f."firstName", k.since
FROM (SELECT dst AS id, since FROM knows WHERE src = $person UNION ALL SELECT src, since FROM knows WHERE dst = $person) k
JOIN person f ON f.id = k.id ORDER BY f.id

--# author
SELECT w.dst, c.name FROM written_by w JOIN lives_in l ON l.src = w.dst JOIN city c ON c.id = l.dst WHERE w.src = $message

--# feed
SELECT k.id, m.text, m."createdAt"
FROM (SELECT dst AS id FROM knows WHERE src = $person UNION ALL SELECT src FROM knows WHERE dst = $person) k
JOIN written_by w ON w.dst = k.id JOIN message m ON m.id = w.src
ORDER BY m."createdAt" DESC LIMIT 20

--# suggest
WITH k AS NOT MATERIALIZED (SELECT src, dst FROM knows UNION ALL SELECT dst, src FROM knows)
SELECT b.dst, count(*) AS mutual
FROM k a JOIN k b ON b.src = a.dst
WHERE a.src = $person AND b.dst <> $person AND NOT EXISTS (SELECT 1 FROM k c WHERE c.src = $person AND c.dst = b.dst)
GROUP BY b.dst ORDER BY mutual DESC, b.dst LIMIT 10
