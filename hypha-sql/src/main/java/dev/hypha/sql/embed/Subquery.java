package dev.hypha.sql.embed;

import java.util.List;

/** What stands in for a call: a SELECT with a {@code ?} for each value. */
record Subquery(String sql, List<Object> values) {}
