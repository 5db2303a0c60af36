/** Clients' transactions and results, whatever protocol they came by. */
package dev.hypha.server.session;
