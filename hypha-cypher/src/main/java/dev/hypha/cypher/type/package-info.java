/** Cypher's types: what a type predicate tests, a signature declares and the binder infers. */
package dev.hypha.cypher.type;
