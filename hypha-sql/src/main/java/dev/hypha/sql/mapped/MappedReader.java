package dev.hypha.sql.mapped;

import dev.hypha.core.graph.GraphStatistics;
import dev.hypha.core.graph.IndexReader;
import dev.hypha.core.table.IntList;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.EntityRef;
import dev.hypha.cypher.value.ValueText;
import dev.hypha.sql.connection.SqlTransaction;
import dev.hypha.sql.graph.CountedStatistics;
import dev.hypha.sql.graph.Element;
import dev.hypha.sql.graph.Estimates;
import dev.hypha.sql.graph.SqlGraph;
import dev.hypha.sql.model.GraphModel;
import dev.hypha.sql.model.MappedGraph;
import dev.hypha.sql.translate.MappedRows;
import dev.hypha.sql.translate.Translation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a mapped graph for one statement. */
final class MappedReader extends SqlGraph {
    /** Counting rows may take as long as a query, so plans are made as if every table were of one size. */
    private static final long ASSUMED_NODES = 10_000;

    private static final long ASSUMED_RELATIONSHIPS = 50_000;

    private final MappedBackend backend;
    private final MappedGraph graph;
    private final MappedRows rows;

    MappedReader(SqlTransaction sql, MappedBackend backend) {
        super(sql);
        this.backend = backend;
        this.graph = backend.graph();
        this.rows = new MappedRows(sql.product(), graph);
    }

    @Override
    public GraphModel model() {
        return graph;
    }

    @Override
    public Schema schema() {
        return Schema.EMPTY;
    }

    @Override
    protected int idOf(Entity entity, @Nullable Object id) {
        if (id instanceof String token) {
            return backend.ids(entity).idOf(token);
        }
        throw new CypherException(
                ErrorCode.INVALID_INPUT,
                "A row of the graph " + ValueText.name(graph.name())
                        + " has a null in its key. Leave it out with a view");
    }

    @Override
    protected void read(Entity entity, int[] ids) {
        Map<String, List<String>> tokens = backend.ids(entity).byTable(ids);
        for (MappedGraph.Table table : graph.tables(entity)) {
            List<String> wanted = tokens.get(table.name());
            if (wanted != null) {
                forEach(rows.withTokens(table, wanted), _ -> {});
            }
        }
    }

    @Override
    protected IntList members(Entity entity, @Nullable String label) {
        IntList ids = new IntList();
        tables(entity, label)
                .forEach(table -> forEach(rows.all(table), element -> {
                    ids.add(element.id());
                    cache(entity).trim();
                }));
        Arrays.sort(ids.values, 0, ids.size);
        return ids;
    }

    @Override
    protected void links(List<String> types, boolean outgoing, int[] at, int @Nullable [] neighbours, LinkSink sink) {
        Map<String, List<String>> tokens = backend.ids(Entity.NODE).byTable(at);
        for (MappedGraph.Table table : graph.edges()) {
            List<String> near = tokens.get(Objects.requireNonNull(outgoing ? table.start() : table.end())
                    .node()
                    .name());
            if (near != null
                    && (types.isEmpty() || types.contains(table.labels().getFirst()))) {
                forEach(rows.at(table, outgoing, near), edge -> {
                    sink.accept(outgoing ? edge.start() : edge.end(), outgoing ? edge.end() : edge.start(), edge.id());
                    cache(Entity.RELATIONSHIP).trim();
                });
            }
        }
    }

    private void forEach(Translation query, Consumer<Element> sink) {
        sql.forEach(query, row -> {
            EntityRef found = (EntityRef) Objects.requireNonNull(query.read(row, 0, this));
            sink.accept(Objects.requireNonNull(cache(found.entity()).get(found.id())));
        });
    }

    private Stream<MappedGraph.Table> tables(Entity entity, @Nullable String label) {
        return graph.tables(entity).stream()
                .filter(table -> label == null || table.labels().contains(label));
    }

    private List<String> labelsOf(Entity entity) {
        return tables(entity, null)
                .flatMap(table -> table.labels().stream())
                .distinct()
                .toList();
    }

    @Override
    public IndexReader index(IndexDefinition index) {
        throw new IllegalArgumentException("A mapped graph's schema has no index " + index.name());
    }

    @Override
    public GraphStatistics statistics() {
        return new CountedStatistics(this) {
            @Override
            public long count(Entity entity, @Nullable String label) {
                return tables(entity, label)
                        .mapToLong(table -> sql.count(rows.all(table)))
                        .sum();
            }

            @Override
            public List<String> labels(Entity entity) {
                return labelsOf(entity).stream()
                        .filter(label -> count(entity, label) > 0)
                        .toList();
            }
        };
    }

    @Override
    public GraphStatistics estimates() {
        return new Estimates(Schema.EMPTY) {
            @Override
            public long count(Entity entity, @Nullable String label) {
                return tables(entity, label).count() * (entity == Entity.NODE ? ASSUMED_NODES : ASSUMED_RELATIONSHIPS);
            }

            @Override
            public List<String> labels(Entity entity) {
                return labelsOf(entity);
            }

            @Override
            public List<String> propertyKeys() {
                return Stream.concat(graph.nodes().stream(), graph.edges().stream())
                        .flatMap(table -> table.properties().keySet().stream())
                        .distinct()
                        .toList();
            }
        };
    }
}
