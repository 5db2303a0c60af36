/** The lexer, and the cursor over its tokens that all the parsers share. */
package dev.hypha.cypher.token;
