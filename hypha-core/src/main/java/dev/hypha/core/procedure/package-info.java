/** The procedures that every database has, and the registry of those and the user's own. */
package dev.hypha.core.procedure;
