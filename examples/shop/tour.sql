-- Cypher inside SQL, on the tables of tables.sql.
CREATE PROPERTY GRAPH shop;

-- What the customers that each one brought in have spent, however long the chain.
SELECT chain.referrer, sum(product.price * bought.quantity) AS spent
FROM cypher('shop', $$
  MATCH (c:customer)-[:REFERRER*]->(r:customer) RETURN r.name, c.id
$$) AS chain(referrer TEXT, customer INT)
JOIN bought ON bought.customer_id = chain.customer
JOIN product ON product.id = bought.product_id
GROUP BY chain.referrer
ORDER BY spent DESC;

DROP PROPERTY GRAPH shop;
