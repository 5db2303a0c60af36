/** The Query API, health, metrics and the console's files. */
package dev.hypha.server.http;
