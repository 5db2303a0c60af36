/**
 * The two layers of every stored structure: blocks from the last checkpoint, and copy-on-write changes since then.
 *
 * <p>Each changeable object records the {@link dev.hypha.core.storage.layer.Edit} that made it. A write under the same
 * edit changes the object in place; a write under any other copies it, and returns the copy for the caller to keep.
 * So taking a new edit freezes everything in constant time, and a write copies only the path that leads to it.
 */
package dev.hypha.core.storage.layer;
