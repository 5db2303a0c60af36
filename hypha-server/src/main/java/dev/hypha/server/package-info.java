/**
 * The server. {@code bolt} and {@code http} turn requests into calls on {@code session}, which holds what the two
 * share. Netty's threads only move bytes: each connection's requests run in order on a worker thread, which may block.
 */
package dev.hypha.server;
