/** What an operator sees: who is connected, metrics, and the log of slow queries. */
package dev.hypha.server.watch;
