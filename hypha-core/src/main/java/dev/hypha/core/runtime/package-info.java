/**
 * How a compiled query runs. A {@link dev.hypha.core.runtime.Program} is a list of stages; each run opens a {@link
 * dev.hypha.core.runtime.Cursor} for each stage, and a {@link dev.hypha.core.runtime.Pipeline} moves {@link
 * dev.hypha.core.runtime.Frame}s from one to the next whenever its reader pulls.
 */
package dev.hypha.core.runtime;
