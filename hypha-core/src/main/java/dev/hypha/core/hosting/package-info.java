/** What passes between a database and the server in front of it, beyond the public API. */
package dev.hypha.core.hosting;
