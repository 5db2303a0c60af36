-- The tables of tables.sql as a graph. The CREATE TABLE statements are read only when there is no database to ask.
CREATE TABLE customer (id INTEGER NOT NULL, name VARCHAR(40), referrer_id INTEGER);
CREATE TABLE product (id INTEGER NOT NULL, title VARCHAR(40), price INTEGER);
CREATE TABLE bought (customer_id INTEGER NOT NULL, product_id INTEGER NOT NULL, quantity INTEGER);

CREATE PROPERTY GRAPH shop
  VERTEX TABLES (
    customer KEY (id) LABEL Customer PROPERTIES (id, name),
    product KEY (id) LABEL Product)
  EDGE TABLES (
    bought KEY (customer_id, product_id)
      SOURCE KEY (customer_id) REFERENCES customer (id) RELY
      DESTINATION KEY (product_id) REFERENCES product (id) RELY
      LABEL BOUGHT PROPERTIES (quantity),
    customer AS referral KEY (id)
      SOURCE KEY (referrer_id) REFERENCES customer (id) RELY
      DESTINATION KEY (id) REFERENCES customer (id)
      LABEL REFERRED NO PROPERTIES);
