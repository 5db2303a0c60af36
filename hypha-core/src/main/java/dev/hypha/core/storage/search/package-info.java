/**
 * Vector and full-text indexes as part of a version. An index is a few immutable segments, whose bytes are a {@link
 * dev.hypha.core.search.SearchProvider}'s business and lie in ordinary blocks, and the ids of the entities that have
 * changed since. So it needs no log, files or transactions of its own.
 */
package dev.hypha.core.storage.search;
