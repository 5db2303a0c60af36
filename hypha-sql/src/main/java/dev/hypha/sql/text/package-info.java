/** Reads SQL text as far as Hypha must: its tokens, and where its statements end. */
package dev.hypha.sql.text;
