package dev.hypha.sql.mapped;

import dev.hypha.cypher.value.Entity;
import dev.hypha.sql.model.MappedGraph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The ids of a mapped graph's nodes, or of its relationships, and the {@linkplain MappedGraph tokens} that they stand
 * for. A small integer key gives the id that SQL works out too. Any other row is numbered when it is first met, and
 * keeps its number while the graph is open. Any number of threads may use it.
 */
public final class RowIds {
    private static final Pattern SMALL_KEY = Pattern.compile("0|[1-9]\\d{0,9}");

    private final List<MappedGraph.Table> tables;
    private final Map<String, Integer> positions = new HashMap<>();
    private final boolean numeric;
    private final Map<String, Integer> assigned = new HashMap<>();
    private final List<String> tokens = new ArrayList<>();

    RowIds(MappedGraph graph, Entity entity) {
        this.tables = graph.tables(entity);
        this.numeric = graph.hasNumericIds(entity);
        tables.forEach(table -> positions.put(table.name(), positions.size()));
    }

    int idOf(String token) {
        String key = token.substring(token.indexOf(':') + 1);
        if (numeric && SMALL_KEY.matcher(key).matches()) {
            long id = Long.parseLong(key) * tables.size() + position(token);
            if (id < MappedGraph.FIRST_ASSIGNED_ID) {
                return (int) id;
            }
        }
        synchronized (this) {
            return assigned.computeIfAbsent(token, _ -> {
                tokens.add(token);
                return Math.addExact(MappedGraph.FIRST_ASSIGNED_ID, tokens.size() - 1);
            });
        }
    }

    /** Null if no row can have the id. */
    public @Nullable String tokenOf(int id) {
        if (id < MappedGraph.FIRST_ASSIGNED_ID) {
            return numeric && id >= 0 && !tables.isEmpty()
                    ? tables.get(id % tables.size()).name() + ":" + id / tables.size()
                    : null;
        }
        synchronized (this) {
            int index = id - MappedGraph.FIRST_ASSIGNED_ID;
            return index < tokens.size() ? tokens.get(index) : null;
        }
    }

    /** The tokens of some ids, by the name of their table. */
    Map<String, List<String>> byTable(int[] ids) {
        Map<String, List<String>> grouped = new HashMap<>();
        for (int id : ids) {
            String token = tokenOf(id);
            if (token != null) {
                grouped.computeIfAbsent(tables.get(position(token)).name(), _ -> new ArrayList<>())
                        .add(token);
            }
        }
        return grouped;
    }

    private int position(String token) {
        return Objects.requireNonNull(positions.get(token.substring(0, token.indexOf(':'))));
    }
}
