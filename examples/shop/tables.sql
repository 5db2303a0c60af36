-- Ordinary tables, which know nothing of graphs.
CREATE TABLE customer (
  id INTEGER PRIMARY KEY,
  name VARCHAR(40) NOT NULL,
  referrer_id INTEGER REFERENCES customer (id));
CREATE TABLE product (id INTEGER PRIMARY KEY, title VARCHAR(40) NOT NULL, price INTEGER NOT NULL);
CREATE TABLE bought (
  customer_id INTEGER NOT NULL REFERENCES customer (id),
  product_id INTEGER NOT NULL REFERENCES product (id),
  quantity INTEGER NOT NULL,
  PRIMARY KEY (customer_id, product_id));

INSERT INTO customer VALUES (1, 'Ada', NULL);
INSERT INTO customer VALUES (2, 'Bo', 1);
INSERT INTO customer VALUES (3, 'Cy', 2);
INSERT INTO product VALUES (1, 'Kettle', 30), (2, 'Teapot', 18), (3, 'Tea', 4);
INSERT INTO bought VALUES (1, 1, 1), (1, 3, 5), (2, 2, 1), (2, 3, 2), (3, 3, 1);
