/** What a server is told before it starts. */
package dev.hypha.server.options;
