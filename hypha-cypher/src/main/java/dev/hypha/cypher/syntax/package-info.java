/**
 * The recursive-descent parser and the tree that it gives. The tree mirrors the text and means nothing yet.
 *
 * <p>No keyword is reserved: a word is a keyword only where the grammar expects one. Nesting deeper than {@link
 * dev.hypha.cypher.token.Tokens#MAX_DEPTH} is refused, so that every later stage may recurse over the tree.
 */
package dev.hypha.cypher.syntax;
