/**
 * The JDBC driver's objects: {@code Wrapped} ones pass SQL on to another driver, and {@code Native} ones run Cypher on a
 * directory. Each class has only the methods that it gives a meaning to, and a {@link dev.hypha.sql.jdbc.Facade} makes
 * it the whole JDBC interface.
 */
package dev.hypha.sql.jdbc;
