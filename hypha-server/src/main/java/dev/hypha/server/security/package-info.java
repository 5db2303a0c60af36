/** Who may log in, and what a statement may fetch. */
package dev.hypha.server.security;
