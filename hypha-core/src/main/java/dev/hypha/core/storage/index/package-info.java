/**
 * Ordered property indexes. Entries are sorted by their keys, as ORDER BY would, and then by id. Checkpointed entries
 * lie in immutable leaves; later ones lie in a copy-on-write tree, and a patch marks the stored ones that are gone.
 */
package dev.hypha.core.storage.index;
