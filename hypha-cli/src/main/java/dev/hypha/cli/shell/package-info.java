/** The shell's line editor, on JLine: where a statement ends, its colours, and what may come next. */
package dev.hypha.cli.shell;
