/** Vector and full-text search as Cypher sees it, and the service through which {@code hypha-search} supplies it. */
package dev.hypha.core.search;
