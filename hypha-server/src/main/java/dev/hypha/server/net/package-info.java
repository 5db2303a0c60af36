/** What keeps one connection from harming the others. */
package dev.hypha.server.net;
