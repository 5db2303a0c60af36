package dev.hypha.sql.managed;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.GraphLoader;
import dev.hypha.core.table.IntList;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.Values;
import dev.hypha.sql.connection.SqlTransaction;
import dev.hypha.sql.graph.Element;
import dev.hypha.sql.model.ManagedSql;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/** Imports into a managed graph in one transaction. An empty table is filled without its indexes, which is faster. */
final class ManagedLoader implements GraphLoader {
    private static final int GROUP_SIZE = 8192;

    /** After this many lookups of earlier ids, reading all of them is cheaper than a query for each. */
    private static final int MOST_LOOKUPS = 2000;

    private final SqlTransaction sql;
    private final ManagedWriter writer;
    private final Map<Entity, Integer> firstIds = new EnumMap<>(Entity.class);
    private final Set<Entity> bare = EnumSet.noneOf(Entity.class);

    /** The columns of what was last added, by the first id of each group. */
    private final Map<Integer, Map<String, Vector>> columns = new HashMap<>();

    private Runnable writeAdded = () -> {};

    ManagedLoader(SqlTransaction sql, ManagedWriter writer) {
        this.sql = sql;
        this.writer = writer;
        for (Entity entity : Entity.values()) {
            firstIds.put(entity, writer.census.nextId(entity));
        }
    }

    @Override
    public int groupSize() {
        return GROUP_SIZE;
    }

    @Override
    public boolean allowsThreads() {
        return false;
    }

    @Override
    public Graph before() {
        return writer;
    }

    @Override
    public Function<Object, int[]> finder(IndexDefinition index) {
        int firstNew = firstIds.getOrDefault(index.entity(), 0);
        return new Function<>() {
            private final Map<Object, IntList> all = new TreeMap<>(Values::order);
            private int lookups;

            @Override
            public int[] apply(Object value) {
                if (lookups < MOST_LOOKUPS) {
                    if (++lookups == MOST_LOOKUPS) {
                        readAll();
                    }
                    return Arrays.stream(writer.index(index).find(new Object[] {value}))
                            .filter(id -> id < firstNew)
                            .toArray();
                }
                IntList found = all.get(value);
                return found == null ? new int[0] : Arrays.copyOf(found.values, found.size);
            }

            private void readAll() {
                String condition =
                        ManagedSql.hasLabel(sql.product(), index.entity(), "", index.label()) + " AND id < ?";
                writer.select(index.entity(), condition, List.of(firstNew), element -> {
                    Object value = element.properties().get(index.keys().getFirst());
                    if (value != null) {
                        all.computeIfAbsent(value, _ -> new IntList()).add(element.id());
                    }
                });
            }
        };
    }

    @Override
    public int addNodes(List<List<String>> labels, List<String> keys) {
        return add(Entity.NODE, labels.size(), (id, row, properties) -> Element.node(id, labels.get(row), properties));
    }

    @Override
    public int addRelationships(String type, int[] starts, int[] ends, List<String> keys) {
        List<String> labels = List.of(type);
        return add(
                Entity.RELATIONSHIP,
                starts.length,
                (id, row, properties) -> new Element(id, labels, properties, starts[row], ends[row]));
    }

    private interface Maker {
        Element make(int id, int row, Map<String, Object> properties);
    }

    private int add(Entity entity, int count, Maker maker) {
        if (count >= GROUP_SIZE && writer.census.count(entity, null) < GROUP_SIZE && bare.add(entity)) {
            writer.tables.dropOwnIndexes(entity);
        }
        int first = writer.census.takeIds(entity, count);
        writeAdded = () -> {
            RowBatch rows = writer.rows(entity);
            for (int row = 0; row < count; row++) {
                int inGroup = row % GROUP_SIZE;
                Map<String, Object> properties = new LinkedHashMap<>();
                columns.getOrDefault(first + row - inGroup, Map.of()).forEach((key, values) -> {
                    Object value = values.get(inGroup);
                    if (value != null) {
                        properties.put(key, value);
                    }
                });
                Element element = maker.make(first + row, row, properties);
                writer.register(entity, element);
                rows.add(element.id(), null, element);
                if (rows.size() == GROUP_SIZE) {
                    rows.send();
                }
            }
            rows.send();
        };
        return first;
    }

    @Override
    public void setColumn(Entity entity, String key, int firstId, Vector values, int count) {
        columns.computeIfAbsent(firstId, _ -> new LinkedHashMap<>()).put(key, values);
    }

    @Override
    public void endColumns() {
        writeAdded.run();
        writeAdded = () -> {};
        columns.clear();
    }

    @Override
    public void commit(Schema schema) {
        bare.forEach(writer.tables::createOwnIndexes);
        writer.adopt(schema);
        firstIds.forEach((entity, first) -> {
            if (writer.census.nextId(entity) > first) {
                writer.analyse(entity);
            }
        });
        RuleCheck check = new RuleCheck(writer, ErrorCode.CONSTRAINT_VALIDATION_FAILED);
        for (Map.Entry<Entity, String> ruled : RuleCheck.ruledLabels(schema, Schema.EMPTY)) {
            check.checkAll(ruled.getKey(), ruled.getValue(), firstIds.getOrDefault(ruled.getKey(), 0));
        }
        writer.validate();
        sql.commit();
    }

    @Override
    public void close() {
        sql.close();
    }
}
