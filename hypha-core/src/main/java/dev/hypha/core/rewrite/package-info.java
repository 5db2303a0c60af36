/** Rules that turn a finished list of steps into a better one. {@code Rules} runs them. */
package dev.hypha.core.rewrite;
