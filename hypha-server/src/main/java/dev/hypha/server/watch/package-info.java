/** Metrics, and the log of slow queries. */
package dev.hypha.server.watch;
