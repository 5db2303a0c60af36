/** Grouping. {@code GroupKeys} numbers the groups, and each aggregate keeps its state in arrays by that number. */
package dev.hypha.core.stage.aggregate;
