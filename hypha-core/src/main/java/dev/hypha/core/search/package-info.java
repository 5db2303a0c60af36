/** The service through which {@code hypha-search} supplies vector and full-text indexes. */
package dev.hypha.core.search;
