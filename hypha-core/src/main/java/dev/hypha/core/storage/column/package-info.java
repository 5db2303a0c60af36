/** Property values: a typed column for each key and group, and the changes that lie over it. */
package dev.hypha.core.storage.column;
