package dev.hypha.bench.sql;

import dev.hypha.bench.Read;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The SQL that translated queries are measured against. */
final class HandWritten {
    private final Map<String, String> byName = new HashMap<>();

    HandWritten() throws IOException {
        try (InputStream in = Objects.requireNonNull(HandWritten.class.getResourceAsStream("hand-written.sql"))) {
            for (String query : new String(in.readAllBytes(), StandardCharsets.UTF_8).split("(?m)^--# ", -1)) {
                int end = query.indexOf('\n');
                byName.put(query.substring(0, end), query.substring(end));
            }
        }
    }

    /** Null if nobody has written that query in SQL. */
    @Nullable
    String of(Read read) {
        String sql = byName.get(read.name());
        for (Map.Entry<String, Object> parameter : read.parameters().entrySet()) {
            sql = sql == null
                    ? null
                    : sql.replace("$" + parameter.getKey(), parameter.getValue().toString());
        }
        return sql;
    }
}
