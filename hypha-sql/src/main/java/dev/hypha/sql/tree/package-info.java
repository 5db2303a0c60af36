/** SQL while it is being put together: expressions with their bound values, and statements that can still grow. */
package dev.hypha.sql.tree;
