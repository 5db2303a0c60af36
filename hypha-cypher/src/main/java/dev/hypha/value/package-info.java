/** The Cypher values that have no class in the JDK. */
package dev.hypha.value;
