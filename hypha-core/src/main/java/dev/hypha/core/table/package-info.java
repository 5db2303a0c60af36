/** The lists and hash tables that operators and storage keep their state in. None is for more than one thread. */
package dev.hypha.core.table;
