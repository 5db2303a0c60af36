/** Turns a bound query into one SQL statement that means exactly the same. */
package dev.hypha.sql.translate;
