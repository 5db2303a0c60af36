/** Bolt 4.4 and 5.x, and PackStream, in which its messages are written. */
package dev.hypha.server.bolt;
