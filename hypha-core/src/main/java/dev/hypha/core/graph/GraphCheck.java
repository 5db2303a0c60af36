package dev.hypha.core.graph;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.value.Direction;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.Values;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Reads a whole graph, and describes each way in which its parts disagree. */
public final class GraphCheck {
    private static final int BATCH = 4096;
    private static final int MOST_PROBLEMS = 100;

    private final Graph graph;
    private final GraphStatistics statistics;
    private final Set<String> problems = new LinkedHashSet<>();

    private GraphCheck(Graph graph) {
        this.graph = graph;
        this.statistics = graph.statistics();
    }

    /** The first hundred problems. */
    public static List<String> problems(Graph graph) {
        GraphCheck check = new GraphCheck(graph);
        check.counts(Entity.NODE);
        check.counts(Entity.RELATIONSHIP);
        check.statistics.labels(Entity.RELATIONSHIP).forEach(check::relationships);
        graph.schema().indexes().forEach(check::index);
        try {
            new SchemaRules(graph, ErrorCode.CONSTRAINT_VALIDATION_FAILED).checkAddedSince(Schema.EMPTY);
        } catch (CypherException e) {
            check.report(String.valueOf(e.getMessage()));
        }
        return List.copyOf(check.problems);
    }

    /** A set of ids, in a form that takes no memory and differs if one is missing or is there twice. */
    private static final class Census {
        long count;
        long hash;

        void add(int id) {
            long mixed = (id + 1L) * 0x9E3779B97F4A7C15L;
            count++;
            hash += (mixed ^ (mixed >>> 31)) * 0xBF58476D1CE4E5B9L;
        }
    }

    private void counts(Entity entity) {
        long labelled = 0;
        for (String label : statistics.labels(entity)) {
            long members = sum(entity, label, ids -> {
                Arrays.stream(ids)
                        .filter(id -> !graph.exists(entity, id))
                        .forEach(id ->
                                report(SchemaRules.describe(entity, id) + " has " + label + " but does not exist"));
                return ids.length;
            });
            compare("The count of " + label, statistics.count(entity, label), members);
            labelled += members;
        }
        long all = sum(entity, null, ids -> ids.length);
        compare(
                entity == Entity.NODE ? "The count of nodes" : "The count of relationships",
                statistics.count(entity, null),
                all);
        if (entity == Entity.RELATIONSHIP) {
            compare("The count of relationships that have a type", all, labelled);
        }
    }

    private void relationships(String type) {
        Census all = new Census();
        long loops = sum(Entity.RELATIONSHIP, type, ids -> {
            int[] starts = graph.endpoints(true, ids, ids.length);
            int[] ends = graph.endpoints(false, ids, ids.length);
            long found = 0;
            for (int i = 0; i < ids.length; i++) {
                all.add(ids[i]);
                found += starts[i] == ends[i] ? 1 : 0;
                if (!graph.exists(Entity.NODE, starts[i]) || !graph.exists(Entity.NODE, ends[i])) {
                    report(SchemaRules.describe(Entity.RELATIONSHIP, ids[i]) + " ends at a node that does not exist");
                }
            }
            return found;
        });
        compare("The count of " + type + " self-loops", statistics.countSelfLoops(type), loops);
        lists(type, true, all);
        lists(type, false, all);
    }

    private void lists(String type, boolean outgoing, Census expected) {
        Adjacency adjacency = graph.adjacency(List.of(type), outgoing ? Direction.OUTGOING : Direction.INCOMING);
        String lists = "The " + (outgoing ? "outgoing" : "incoming") + " lists of " + type;
        Census listed = new Census();
        sum(Entity.NODE, null, nodes -> {
            for (int from = 0; from < nodes.length; ) {
                Neighbours found = new Neighbours(true, true);
                from = adjacency.expand(nodes, from, nodes.length, BATCH, found);
                int[] near = graph.endpoints(outgoing, found.relationships, found.size);
                int[] far = graph.endpoints(!outgoing, found.relationships, found.size);
                for (int i = 0; i < found.size; i++) {
                    listed.add(found.relationships[i]);
                    if (near[i] != nodes[found.rows[i]] || far[i] != found.nodes[i]) {
                        report(lists + " give other nodes for relationship " + found.relationships[i] + " than it has");
                    }
                }
            }
            return 0;
        });
        compare(lists + " hold", "relationships", listed, expected);
        for (String label : statistics.labels(Entity.NODE)) {
            compare(
                    "The count of " + type + (outgoing ? " from " : " to ") + label,
                    statistics.countEndpoints(type, outgoing, label),
                    sum(
                            Entity.NODE,
                            label,
                            nodes -> Arrays.stream(adjacency.degrees(nodes, nodes.length), 0, nodes.length)
                                    .asLongStream()
                                    .sum()));
        }
    }

    private void index(IndexDefinition index) {
        Census expected = new Census();
        sum(index.entity(), index.label(), ids -> {
            Arrays.stream(ids).filter(id -> keysOf(index, id) != null).forEach(expected::add);
            return 0;
        });
        IndexReader reader = graph.index(index);
        IndexReader.IdStream entries = reader.seek(new Object[0], IndexReader.Range.ALL, false);
        Census listed = new Census();
        List<Object> last = null;
        int[] found = {};
        for (int[] ids = entries.next(BATCH); ids.length > 0; ids = entries.next(BATCH)) {
            for (int id : ids) {
                listed.add(id);
                Object[] keys = keysOf(index, id);
                // NaN is in an index, but equals nothing.
                if (keys == null || !Boolean.TRUE.equals(Values.equal(List.of(keys), List.of(keys)))) {
                    continue;
                } else if (!List.of(keys).equals(last)) {
                    last = List.of(keys);
                    found = Arrays.stream(reader.find(keys)).sorted().toArray();
                }
                if (Arrays.binarySearch(found, id) < 0) {
                    report(SchemaRules.describe(index.entity(), id) + " is not under its values in the index "
                            + index.name());
                }
            }
        }
        compare("The index " + index.name() + " holds", "entries", listed, expected);
    }

    private Object @Nullable [] keysOf(IndexDefinition index, int id) {
        return graph.exists(index.entity(), id) ? SchemaRules.valuesOf(graph, index.entity(), id, index.keys()) : null;
    }

    private long sum(Entity entity, @Nullable String label, ToLongFunction<int[]> each) {
        IdScan scan = graph.scan(entity, label, BATCH);
        long total = 0;
        for (int part = 0; part < scan.parts(); part++) {
            int[] ids = scan.read(part);
            total += ids.length == 0 ? 0 : each.applyAsLong(ids);
        }
        return total;
    }

    private void compare(String subject, long recorded, long found) {
        if (recorded != found) {
            report(subject + " is " + recorded + ", but there are " + found);
        }
    }

    private void compare(String subject, String things, Census found, Census expected) {
        if (found.count != expected.count) {
            report(subject + " " + found.count + " " + things + ", and should hold " + expected.count);
        } else if (found.hash != expected.hash) {
            report(subject + " the wrong " + things);
        }
    }

    private void report(String problem) {
        if (problems.size() < MOST_PROBLEMS) {
            problems.add(problem);
        }
    }
}
