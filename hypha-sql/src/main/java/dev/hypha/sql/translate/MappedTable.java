package dev.hypha.sql.translate;

import dev.hypha.cypher.value.Entity;
import dev.hypha.sql.dialect.Json;
import dev.hypha.sql.model.MappedGraph;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.SqlType.Basic;
import dev.hypha.sql.translate.Value.Constant;
import dev.hypha.sql.translate.Value.Scalar;
import dev.hypha.sql.tree.Sql;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** One of a mapped graph's tables. */
final class MappedTable implements ElementTable {
    private final Context context;
    private final MappedGraph.Table table;

    MappedTable(Context context, MappedGraph.Table table) {
        this.context = context;
        this.table = table;
    }

    @Override
    public Entity entity() {
        return table.start() == null ? Entity.NODE : Entity.RELATIONSHIP;
    }

    @Override
    public String name() {
        return table.name();
    }

    @Override
    public String source() {
        return table.source();
    }

    @Override
    public List<String> keyTypes() {
        return table.key().stream()
                .map(column -> column.converted() ? column.declared() : context.dialect.typeName(column.type()))
                .toList();
    }

    @Override
    public List<Sql> key(String alias) {
        return table.key().stream()
                .map(column -> column(alias, column).present())
                .toList();
    }

    @Override
    public List<String> fixedLabels() {
        return table.labels();
    }

    @Override
    public Value property(String alias, String key, List<String> labels) {
        MappedGraph.Column column = table.properties().get(key);
        if (column == null) {
            return Value.NULL;
        }
        Sql value = column(alias, column);
        if (column.type() == Basic.ANY) {
            value = Sql.of(
                    "iif(typeof(#0) = 'text', #1, #2)",
                    value,
                    context.casts.json(new Scalar(withoutCollation(value), Basic.STRING)),
                    context.casts.json(new Scalar(value, Basic.NUMBER)));
        } else if (column.converted()) {
            value = context.dialect.cast(value, column.type());
            value = column.type() == Basic.STRING ? withoutCollation(value) : value;
        }
        return new Scalar(value, column.type());
    }

    @Override
    public SqlType propertyType(String key) {
        MappedGraph.Column column = table.properties().get(key);
        return column == null ? Basic.NULL : column.type();
    }

    @Override
    public Value hasLabel(String alias, String label) {
        return new Constant(table.labels().contains(label));
    }

    @Override
    public Value labels(String alias) {
        return entity() == Entity.NODE
                ? new Constant(table.labels(), Elements.LABELS)
                : new Constant(table.labels().getFirst());
    }

    @Override
    public Value properties(String alias) {
        List<Json.Member> members = new ArrayList<>();
        for (String key : table.properties().keySet()) {
            Value value = property(alias, key, List.of());
            members.add(new Json.Member(key, context.casts.sql(value), value.type()));
        }
        return new Scalar(context.json.objectWithoutNulls(members), propertiesType());
    }

    @Override
    public SqlType propertiesType() {
        return table.properties().values().stream()
                        .anyMatch(column -> column.type() == Basic.TIMESTAMP || column.type() == Basic.INSTANT)
                ? Basic.OPAQUE
                : Basic.ANY;
    }

    @Override
    public ElementTable endTable(boolean start) {
        String name = end(start).node().name();
        return context.tables(Entity.NODE).stream()
                .filter(node -> node.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    @Override
    public List<Sql> endKey(String alias, boolean start) {
        MappedGraph.End end = end(start);
        List<Sql> key = new ArrayList<>();
        for (MappedGraph.Column column : end.node().key()) {
            int position = end.referenced().stream()
                    .map(MappedGraph.Column::sql)
                    .toList()
                    .indexOf(column.sql());
            key.add(position >= 0 ? column(alias, end.columns().get(position)) : lookUp(alias, end, column));
        }
        return key;
    }

    @Override
    public boolean isEndTrusted(boolean start) {
        return end(start).trusted();
    }

    /** Only Spark loses a column's collation in a cast. */
    private Sql withoutCollation(Sql text) {
        return switch (context.dialect.product) {
            case SQLITE -> Sql.of("@0 || ''", text);
            case POSTGRESQL -> Sql.of("(@0 COLLATE \"C\")", text);
            case DUCKDB -> Sql.of("decode(encode(#0))", text);
            case SPARK -> text;
        };
    }

    /** A column of a node's key, where the edge refers to the node by other columns. */
    private Sql lookUp(String alias, MappedGraph.End end, MappedGraph.Column wanted) {
        String node = alias + "_node";
        List<Sql> same = IntStream.range(0, end.columns().size())
                .mapToObj(i -> Sql.of(
                        "#0 = #1",
                        column(node, end.referenced().get(i)),
                        column(alias, end.columns().get(i))))
                .toList();
        return Sql.of(
                "(SELECT #0 FROM #1 AS #2 WHERE #3)",
                column(node, wanted),
                end.node().source(),
                node,
                Sql.and(same));
    }

    private MappedGraph.End end(boolean start) {
        return Objects.requireNonNull(start ? table.start() : table.end());
    }

    private static Sql column(String alias, MappedGraph.Column column) {
        return Sql.atom(alias + "." + column.sql()).presentIf(!column.nullable());
    }
}
