/** What the API and the JDBC driver share: making, dropping and opening graphs by name, and translating a text. */
package dev.hypha.sql.open;
