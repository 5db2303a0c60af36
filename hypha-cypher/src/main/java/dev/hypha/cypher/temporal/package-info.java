/** What the temporal functions compute: fields, values from maps, truncation and the time between two instants. */
package dev.hypha.cypher.temporal;
